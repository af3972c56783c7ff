package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.OrdinalMap;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.LongValues;
import org.apache.lucene.util.packed.PackedInts;

/** Reads the field on which pairs must agree as longs, equal in all segments for equal values. */
interface BlockKeys {
  /** The keys where there is no such field. */
  BlockKeys SAME_FOR_ALL = leaf -> (doc, keys) -> keys.accept(0);

  /** Reads one segment's documents, in ascending order. */
  interface InSegment {
    /** Hands on each distinct key of a document. */
    void forEach(int doc, LongConsumer keys) throws IOException;
  }

  InSegment in(LeafReaderContext leaf) throws IOException;

  /** Refuses a field that no document has, since a misspelt name would just find no pairs. */
  static BlockKeys of(IndexReader reader, String field) throws IOException {
    FieldInfo info = FieldInfos.getMergedFieldInfos(reader).fieldInfo(field);
    if (info == null && reader.maxDoc() > 0) {
      throw new IllegalArgumentException(
          "pairs must agree on field '" + field + "', but no document has it");
    }
    DocValuesType type = info == null ? DocValuesType.NUMERIC : info.getDocValuesType();
    return switch (type) {
      case NUMERIC, SORTED_NUMERIC ->
          leaf -> numbers(DocValues.getSortedNumeric(leaf.reader(), field));
      case SORTED, SORTED_SET -> terms(reader.leaves(), field);
      case NONE, BINARY ->
          throw new IllegalArgumentException(
              "pairs must agree on field '"
                  + field
                  + "', so it needs sorted or numeric doc values, but has "
                  + type);
    };
  }

  private static InSegment numbers(SortedNumericDocValues values) {
    return (doc, keys) -> {
      int count = values.advanceExact(doc) ? values.docValueCount() : 0;
      long previous = 0;
      for (int i = 0; i < count; i++) {
        long number = values.nextValue();
        if (i == 0 || number != previous) {
          keys.accept(number);
        }
        previous = number;
      }
    };
  }

  private static BlockKeys terms(List<LeafReaderContext> leaves, String field) throws IOException {
    SortedSetDocValues[] all = new SortedSetDocValues[leaves.size()];
    for (LeafReaderContext leaf : leaves) {
      all[leaf.ord] = DocValues.getSortedSet(leaf.reader(), field);
    }
    OrdinalMap ordinals = OrdinalMap.build(null, all, PackedInts.DEFAULT);
    return leaf -> {
      SortedSetDocValues values = DocValues.getSortedSet(leaf.reader(), field);
      LongValues global = ordinals.getGlobalOrds(leaf.ord);
      return (doc, keys) -> {
        for (int left = values.advanceExact(doc) ? values.docValueCount() : 0; left > 0; left--) {
          keys.accept(global.get(values.nextOrd()));
        }
      };
    };
  }
}
