package org.lucenemetric.search.internal.join;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/** The documents that take part in a join, for each distinct value of a segment. Immutable. */
final class ValueDocs {
  private final LeafReaderContext leaf;
  private final IntLists blocksOfDoc;
  private final IntLists ordsOfDoc;
  private final IntLists docsOfOrd;

  /**
   * The documents that have one value and are in one block, which one search serves.
   *
   * @param docs at least one, ascending, by their ids in the whole index
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Copies(int ord, int block, int[] docs) {}

  ValueDocs(LeafReaderContext leaf, SegmentField field, Blocks blocks) throws IOException {
    this.leaf = leaf;
    this.blocksOfDoc = blocks.ofDocs();
    IntLists.Builder ords = new IntLists.Builder(leaf.reader().maxDoc());
    SortedSetDocValues values = field.docValues();
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      if (blocksOfDoc.size(leaf.docBase + doc) > 0) {
        for (int left = values.docValueCount(); left > 0; left--) {
          ords.add(doc, (int) values.nextOrd());
        }
      }
    }
    this.ordsOfDoc = ords.build();
    this.docsOfOrd = ordsOfDoc.inverse(Math.toIntExact(values.getValueCount()));
  }

  LeafReaderContext leaf() {
    return leaf;
  }

  int valueCount() {
    return docsOfOrd.count();
  }

  /** Returns the ordinals of a document's values, given its id in the whole index. */
  int[] ords(int doc) {
    return ordsOfDoc.toArray(doc - leaf.docBase);
  }

  /** Returns a value's documents block by block; there may be none. */
  List<Copies> byBlock(int ord) {
    Map<Integer, IntList> docsOfBlock = new LinkedHashMap<>();
    for (int inSegment : docsOfOrd.toArray(ord)) {
      int doc = leaf.docBase + inSegment;
      for (int block : blocksOfDoc.toArray(doc)) {
        docsOfBlock.computeIfAbsent(block, unused -> new IntList()).add(doc);
      }
    }
    List<Copies> all = new ArrayList<>();
    docsOfBlock.forEach((block, docs) -> all.add(new Copies(ord, block, docs.toArray())));
    return all;
  }
}
