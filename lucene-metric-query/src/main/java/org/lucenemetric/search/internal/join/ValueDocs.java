package org.lucenemetric.search.internal.join;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.lucenemetric.codec.internal.SegmentField;

/** The live documents of each distinct value of a segment. Immutable once built. */
final class ValueDocs {
  private final LeafReaderContext leaf;
  private final int[] starts;
  private final int[] docs;
  private final FixedBitSet multiValued;

  private interface Visitor {
    void visit(int doc, int ord, int valuesOfDoc);
  }

  ValueDocs(LeafReaderContext leaf, SegmentField field) throws IOException {
    this.leaf = leaf;
    int valueCount = Math.toIntExact(field.docValues().getValueCount());
    // A counting sort. Slot ord + 1 runs from a value's start to its end, which is the next start.
    int[] next = new int[valueCount + 2];
    FixedBitSet several = new FixedBitSet(leaf.reader().maxDoc());
    visit(leaf, field, (doc, ord, valuesOfDoc) -> next[ord + 2]++);
    for (int i = 1; i < next.length; i++) {
      next[i] = Math.addExact(next[i], next[i - 1]);
    }
    int[] placed = new int[next[valueCount + 1]];
    visit(
        leaf,
        field,
        (doc, ord, valuesOfDoc) -> {
          placed[next[ord + 1]++] = doc;
          if (valuesOfDoc > 1) {
            several.set(doc);
          }
        });
    this.starts = next;
    this.docs = placed;
    this.multiValued = several;
  }

  private static void visit(LeafReaderContext leaf, SegmentField field, Visitor visitor)
      throws IOException {
    Bits live = leaf.reader().getLiveDocs();
    SortedSetDocValues values = field.docValues();
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      if (live == null || live.get(doc)) {
        int count = values.docValueCount();
        for (int i = 0; i < count; i++) {
          visitor.visit(doc, (int) values.nextOrd(), count);
        }
      }
    }
  }

  LeafReaderContext leaf() {
    return leaf;
  }

  int valueCount() {
    return starts.length - 2;
  }

  /** Returns a value's live documents in ascending order; there may be none. */
  int[] docs(int ord) {
    return Arrays.copyOfRange(docs, starts[ord], starts[ord + 1]);
  }

  boolean isMultiValued(int doc) {
    return multiValued.get(doc);
  }
}
