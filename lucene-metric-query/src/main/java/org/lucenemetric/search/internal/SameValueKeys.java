package org.lucenemetric.search.internal;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.OrdinalMap;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.LongValues;
import org.apache.lucene.util.packed.PackedInts;

/** Reads the field on which pairs must agree as longs, equal in all segments for equal values. */
public interface SameValueKeys {
  /** The keys where there is no such field. */
  SameValueKeys SAME_FOR_ALL = leaf -> (doc, keys) -> keys.accept(0);

  /** Reads one segment's documents, in ascending order. */
  interface InSegment {
    /** Hands on each distinct key of a document. */
    void forEach(int doc, LongConsumer keys) throws IOException;
  }

  /** Returns the keys of a segment, for one thread. */
  InSegment in(LeafReaderContext leaf) throws IOException;

  /** Refuses a field that no document has, since a misspelt name would just find no pairs. */
  static SameValueKeys of(IndexReader reader, String field) throws IOException {
    FieldInfo info = FieldInfos.getMergedFieldInfos(reader).fieldInfo(field);
    if (info == null && reader.maxDoc() > 0) {
      throw new IllegalArgumentException(
          "pairs must agree on field '" + field + "', but no document has it");
    }
    String role = "same-value";
    OrdinalMap ords = info != null && KeyField.hasTerms(info, role) ? mapOrds(reader, field) : null;
    return leaf ->
        distinct(
            new KeyField(leaf.reader(), field, role),
            ords == null ? LongValues.IDENTITY : ords.getGlobalOrds(leaf.ord));
  }

  private static OrdinalMap mapOrds(IndexReader reader, String field) throws IOException {
    SortedSetDocValues[] all = new SortedSetDocValues[reader.leaves().size()];
    for (LeafReaderContext leaf : reader.leaves()) {
      all[leaf.ord] = DocValues.getSortedSet(leaf.reader(), field);
    }
    return OrdinalMap.build(null, all, PackedInts.DEFAULT);
  }

  private static InSegment distinct(KeyField field, LongValues keyInIndex) {
    return (doc, keys) -> {
      int count = field.moveTo(doc);
      long previous = 0;
      for (int i = 0; i < count; i++) {
        long key = field.nextKey();
        if (i == 0 || key != previous) {
          keys.accept(keyInIndex.get(key));
        }
        previous = key;
      }
    };
  }
}
