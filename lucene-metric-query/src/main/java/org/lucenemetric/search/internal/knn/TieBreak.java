package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;

/** Orders documents by their lowest value of a field, with none last, and then by doc id. */
final class TieBreak {
  private static final Comparator<Ranked> IN_SEGMENT =
      Comparator.comparing(Ranked::missing).thenComparingLong(Ranked::key);
  private static final Comparator<Valued> IN_INDEX =
      Comparator.comparing(Valued::value, Comparator.nullsLast(Comparator.naturalOrder()));

  private final IndexReader reader;
  private final String field;

  /** A document with its number, or with its ordinal in the segment. */
  private record Ranked(int doc, boolean missing, long key) {}

  private record Valued(int doc, @Nullable BytesRef value) {}

  /** Checks the field at once, so that a mistake shows whether or not there is a tie. */
  TieBreak(IndexReader reader, String field) {
    this.reader = reader;
    this.field = field;
    for (LeafReaderContext leaf : reader.leaves()) {
      isNumeric(leaf.reader());
    }
  }

  private boolean isNumeric(LeafReader segment) {
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    return info != null && isNumeric(info, "tie-break");
  }

  /**
   * Returns whether a field has numbers and not terms, or refuses it for the role if it has
   * neither.
   */
  static boolean isNumeric(FieldInfo info, String role) {
    DocValuesType type = info.getDocValuesType();
    return switch (type) {
      case NUMERIC, SORTED_NUMERIC -> true;
      case SORTED, SORTED_SET -> false;
      case NONE, BINARY ->
          throw new IllegalArgumentException(
              role
                  + " field '"
                  + info.name
                  + "' must have sorted or numeric doc values, but has "
                  + type);
    };
  }

  /** Returns the first {@code count} of some documents, which come in the order of their ids. */
  int[] first(Hits docs, int count) throws IOException {
    // Both sorts are stable, which leaves equal values in the order of their doc ids.
    List<Valued> finalists = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      int from = docs.ceiling(0, leaf.docBase);
      int to = docs.ceiling(from, leaf.docBase + leaf.reader().maxDoc());
      if (from < to) {
        addFirst(leaf, docs, from, to, count, finalists);
      }
    }
    return finalists.stream().sorted(IN_INDEX).limit(count).mapToInt(Valued::doc).toArray();
  }

  // Ordinals order one segment, so only its first few values need to be looked up.
  private void addFirst(
      LeafReaderContext leaf, Hits docs, int from, int to, int count, List<Valued> finalists)
      throws IOException {
    boolean numeric = isNumeric(leaf.reader());
    SortedNumericDocValues numbers =
        numeric ? DocValues.getSortedNumeric(leaf.reader(), field) : DocValues.emptySortedNumeric();
    SortedSetDocValues terms =
        numeric ? DocValues.emptySortedSet() : DocValues.getSortedSet(leaf.reader(), field);
    List<Ranked> ranked = new ArrayList<>(to - from);
    for (int i = from; i < to; i++) {
      int doc = docs.doc(i) - leaf.docBase;
      if (numeric ? numbers.advanceExact(doc) : terms.advanceExact(doc)) {
        ranked.add(new Ranked(docs.doc(i), false, numeric ? numbers.nextValue() : terms.nextOrd()));
      } else {
        ranked.add(new Ranked(docs.doc(i), true, 0));
      }
    }
    ranked.sort(IN_SEGMENT);
    for (Ranked next : ranked.subList(0, Math.min(count, ranked.size()))) {
      BytesRef value = null;
      if (!next.missing) {
        value = numeric ? sortable(next.key) : BytesRef.deepCopyOf(terms.lookupOrd(next.key));
      }
      finalists.add(new Valued(next.doc, value));
    }
  }

  private static BytesRef sortable(long number) {
    byte[] bytes = new byte[Long.BYTES];
    NumericUtils.longToSortableBytes(number, bytes, 0);
    return new BytesRef(bytes);
  }
}
