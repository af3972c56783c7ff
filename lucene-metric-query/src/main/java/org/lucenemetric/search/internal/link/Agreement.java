package org.lucenemetric.search.internal.link;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/** Which documents share a value in a doc-values field. Doc ids are those of the whole index. */
final class Agreement {
  private static final int[] NO_DOCS = {};

  /** For each document, the documents of each of its values. */
  private final List<List<int[]>> setsOfDoc;

  /**
   * Reads all of a field.
   *
   * @throws IllegalArgumentException if it has no sorted or numeric doc values
   */
  Agreement(IndexReader reader, String field) throws IOException {
    FieldInfo info = FieldInfos.getMergedFieldInfos(reader).fieldInfo(field);
    DocValuesType type = info == null ? DocValuesType.NONE : info.getDocValuesType();
    if (reader.maxDoc() > 0 && (type == DocValuesType.NONE || type == DocValuesType.BINARY)) {
      throw new IllegalArgumentException(
          "field '" + field + "' needs sorted or numeric doc values for documents to agree on it");
    }
    Map<Object, IntList> docsOfValue = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      ObjIntConsumer<Object> add =
          (value, doc) ->
              docsOfValue.computeIfAbsent(value, first -> new IntList()).add(leaf.docBase + doc);
      if (SegmentField.isSorted(type)) {
        readBytes(DocValues.getSortedSet(leaf.reader(), field), add);
      } else {
        readNumbers(DocValues.getSortedNumeric(leaf.reader(), field), add);
      }
    }
    setsOfDoc = new ArrayList<>(Collections.nCopies(reader.maxDoc(), List.of()));
    for (IntList docs : docsOfValue.values()) {
      List<int[]> set = List.of(Arrays.stream(docs.toArray()).distinct().toArray());
      for (int doc : set.get(0)) {
        List<int[]> others = setsOfDoc.get(doc);
        setsOfDoc.set(
            doc, others.isEmpty() ? set : Stream.concat(others.stream(), set.stream()).toList());
      }
    }
  }

  private static void readBytes(SortedSetDocValues values, ObjIntConsumer<Object> add)
      throws IOException {
    while (values.nextDoc() != NO_MORE_DOCS) {
      for (int i = 0; i < values.docValueCount(); i++) {
        add.accept(BytesRef.deepCopyOf(values.lookupOrd(values.nextOrd())), values.docID());
      }
    }
  }

  private static void readNumbers(SortedNumericDocValues values, ObjIntConsumer<Object> add)
      throws IOException {
    while (values.nextDoc() != NO_MORE_DOCS) {
      for (int i = 0; i < values.docValueCount(); i++) {
        add.accept(values.nextValue(), values.docID());
      }
    }
  }

  /** Returns the documents that agree with one, in ascending order. The array may be shared. */
  int[] with(int doc) {
    List<int[]> sets = setsOfDoc.get(doc);
    return switch (sets.size()) {
      case 0 -> NO_DOCS;
      case 1 -> sets.get(0);
      default -> sets.stream().flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    };
  }
}
