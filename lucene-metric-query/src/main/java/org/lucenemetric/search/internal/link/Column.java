package org.lucenemetric.search.internal.link;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.search.internal.SearchMonitor;

/** One field of one segment, arranged to be read in any order of documents. Thread-safe. */
final class Column {
  private static final int NONE = -1;

  private final LeafReader reader;
  final Rule.Field field;

  /**
   * For each document, the ord of its only value; or {@link #NONE}; or {@code -2 - i} if its ords
   * are {@code several.get(i)}.
   */
  private final int[] ordOfDoc;

  private final List<int[]> several = new ArrayList<>();
  private final int[] docCountOfOrd;
  private final int maxSize;

  final Neighbours neighbours;
  final @Nullable Signatures signatures;

  /**
   * Reads all of a field.
   *
   * @throws IllegalArgumentException if its values are of another metric
   */
  Column(LeafReader reader, Rule.Field field, SearchMonitor monitor) throws IOException {
    this.reader = reader;
    this.field = field;
    SegmentField.open(reader, field.name(), field.metric().name()); // refuses another metric
    SortedSetDocValues values = values();
    ordOfDoc = new int[reader.maxDoc()];
    Arrays.fill(ordOfDoc, NONE);
    docCountOfOrd = new int[Math.toIntExact(values.getValueCount())];
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      int[] ords = new int[values.docValueCount()];
      for (int i = 0; i < ords.length; i++) {
        ords[i] = (int) values.nextOrd();
        docCountOfOrd[ords[i]]++;
      }
      ordOfDoc[doc] = ords.length == 1 ? ords[0] : -2 - several.size();
      if (ords.length > 1) {
        several.add(ords);
      }
    }
    int greatest = 0;
    for (int ord = 0; ord < docCountOfOrd.length; ord++) {
      greatest = Math.max(greatest, field.similarity().size(untagged(values.lookupOrd(ord))));
    }
    maxSize = greatest;
    neighbours = new Neighbours(reader, field, monitor);
    signatures = Signatures.of(field, values, ordOfDoc);
  }

  /** Returns a view of a doc value without the tag of its metric. */
  static BytesRef untagged(BytesRef value) {
    int tag = FieldEncoding.TAG_BYTES;
    return new BytesRef(value.bytes, value.offset + tag, value.length - tag);
  }

  /** Returns the doc values, for the calling thread to look ords up in. */
  SortedSetDocValues values() throws IOException {
    return DocValues.getSortedSet(reader, field.name());
  }

  int countOfValues(int doc) {
    int ord = ordOfDoc[doc];
    return ord >= 0 ? 1 : ord == NONE ? 0 : several.get(-2 - ord).length;
  }

  /** Returns the ord of one of a document's values. */
  int ord(int doc, int position) {
    int ord = ordOfDoc[doc];
    return ord >= 0 ? ord : several.get(-2 - ord)[position];
  }

  /** Returns how many documents have the value with an ord; 0 if the ord is negative. */
  int docCount(int ord) {
    return ord < 0 ? 0 : docCountOfOrd[ord];
  }

  int distinctValues() {
    return docCountOfOrd.length;
  }

  /** Returns the greatest size of a value, in the sense of {@link Similarity}. */
  int maxSize() {
    return maxSize;
  }
}
