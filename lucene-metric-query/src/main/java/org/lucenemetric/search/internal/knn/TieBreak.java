package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.KeyField;

/** Orders documents by their lowest value of a field, with none last, and then by doc id. */
final class TieBreak {
  private static final Comparator<Ranked> IN_SEGMENT =
      Comparator.comparing(Ranked::missing).thenComparingLong(Ranked::key);
  private static final Comparator<Valued> IN_INDEX =
      Comparator.comparing(Valued::value, Comparator.nullsLast(Comparator.naturalOrder()));

  private final IndexReader reader;
  private final String field;

  /** A document with its lowest key, which orders it within its segment. */
  private record Ranked(int doc, boolean missing, long key) {}

  private record Valued(int doc, @Nullable BytesRef value) {}

  /** Checks the field at once, so that a mistake shows whether or not there is a tie. */
  TieBreak(IndexReader reader, String field) {
    this.reader = reader;
    this.field = field;
    for (LeafReaderContext leaf : reader.leaves()) {
      keysOf(leaf);
    }
  }

  private KeyField keysOf(LeafReaderContext leaf) {
    return new KeyField(leaf.reader(), field, "tie-break");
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

  // Keys order one segment, so only the first "count" of its documents need their bytes read.
  private void addFirst(
      LeafReaderContext leaf, Hits docs, int from, int to, int count, List<Valued> finalists)
      throws IOException {
    KeyField keys = keysOf(leaf);
    List<Ranked> ranked = new ArrayList<>(to - from);
    for (int i = from; i < to; i++) {
      boolean missing = keys.moveTo(docs.doc(i) - leaf.docBase) == 0;
      ranked.add(new Ranked(docs.doc(i), missing, missing ? 0 : keys.nextKey()));
    }
    ranked.sort(IN_SEGMENT);
    for (Ranked next : ranked.subList(0, Math.min(count, ranked.size()))) {
      finalists.add(new Valued(next.doc, next.missing ? null : keys.bytesOf(next.key)));
    }
  }
}
