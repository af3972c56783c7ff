package org.lucenemetric.search.internal.link;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/**
 * The records of one segment: a column for each field, and the documents sorted by their
 * <i>shape</i>, which is the set of fields that they have. Thread-safe.
 */
final class Table {
  /** The shape of a document that takes no part. */
  static final int NO_SHAPE = -1;

  final LeafReaderContext leaf;
  final List<Column> columns = new ArrayList<>();

  /** Each document's shape, as a position in the other two arrays. */
  final int[] shapeOfDoc;

  /** The fields of each shape, a bit for each. */
  final long[] fieldsOfShape;

  /** The documents of each shape, in ascending order. */
  final int[][] docsOfShape;

  /**
   * Reads the live documents among those given, unless they lack a field that the rule requires.
   */
  Table(LeafReaderContext leaf, Rule rule, DocIdSetIterator docs, SearchMonitor monitor)
      throws IOException {
    this.leaf = leaf;
    for (Rule.Field field : rule.fields()) {
      columns.add(new Column(leaf.reader(), field, monitor));
    }
    Map<Long, IntList> byShape = new LinkedHashMap<>();
    Bits live = leaf.reader().getLiveDocs();
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      long present = 0;
      for (int field = 0; field < columns.size(); field++) {
        present |= columns.get(field).countOfValues(doc) > 0 ? 1L << field : 0;
      }
      if ((live == null || live.get(doc)) && rule.isEnough(present)) {
        byShape.computeIfAbsent(present, first -> new IntList()).add(doc);
      }
    }
    fieldsOfShape = byShape.keySet().stream().mapToLong(Long::longValue).toArray();
    docsOfShape = byShape.values().stream().map(IntList::toArray).toArray(int[][]::new);
    shapeOfDoc = new int[leaf.reader().maxDoc()];
    Arrays.fill(shapeOfDoc, NO_SHAPE);
    for (int shape = 0; shape < docsOfShape.length; shape++) {
      for (int doc : docsOfShape[shape]) {
        shapeOfDoc[doc] = shape;
      }
    }
  }

  int maxDoc() {
    return shapeOfDoc.length;
  }

  /** Returns copies of a document's doc values, field by field. */
  List<List<BytesRef>> record(int doc) throws IOException {
    List<List<BytesRef>> record = new ArrayList<>();
    for (Column column : columns) {
      List<BytesRef> values = new ArrayList<>();
      for (int i = 0; i < column.countOfValues(doc); i++) {
        values.add(BytesRef.deepCopyOf(column.values().lookupOrd(column.ord(doc, i))));
      }
      record.add(values);
    }
    return record;
  }
}
