package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.store.Primitives.LongSet;

/**
 * One segment's part in a join. A <i>cell</i> is the documents that have one value and are in one
 * block, so one search serves them all. Cells are numbered by block, and then by the value's point,
 * which puts near values together. Where there is no sprawl, ords stand in for points. Immutable.
 */
final class Cells {
  final LeafReaderContext leaf;

  /** For each cell, its block in the high half and its point in the low half. */
  private final long[] keys;

  private final int[] ordOfPoint;

  /** For each point, one of its cells, or -1 if it has none. */
  private final int[] someCellOfPoint;

  private final IntLists cellsOfDoc;
  private final IntLists docsOfCell;

  /** Takes a document of the segment, for each of its blocks and each of its values. */
  private interface Entries {
    void accept(int doc, int block, int ord);
  }

  Cells(LeafReaderContext leaf, SegmentField field, Blocks blocks) throws IOException {
    Sprawl sprawl = field.sprawl();
    LongValues stored = sprawl == null ? LongValues.IDENTITY : sprawl.pointOfOrd();
    int[] pointOfOrd = new int[Math.toIntExact(field.valueCount())];
    this.leaf = leaf;
    this.ordOfPoint = new int[pointOfOrd.length];
    for (int ord = 0; ord < pointOfOrd.length; ord++) {
      pointOfOrd[ord] = (int) stored.get(ord);
      ordOfPoint[pointOfOrd[ord]] = ord;
    }
    this.keys = keys(field, blocks, pointOfOrd);
    this.someCellOfPoint = new int[ordOfPoint.length];
    Arrays.fill(someCellOfPoint, -1);
    for (int cell = 0; cell < keys.length; cell++) {
      someCellOfPoint[point(cell)] = cell;
    }
    IntLists.Builder cells = new IntLists.Builder(leaf.reader().maxDoc());
    forEach(field, blocks, (doc, block, ord) -> cells.add(doc, find(block, pointOfOrd[ord])));
    this.cellsOfDoc = cells.build();
    this.docsOfCell = cellsOfDoc.inverse(keys.length);
  }

  private void forEach(SegmentField field, Blocks blocks, Entries entries) throws IOException {
    SortedSetDocValues values = field.docValues();
    IntLists blocksOfDoc = blocks.ofDocs();
    for (int doc = values.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = values.nextDoc()) {
      int blockCount = blocksOfDoc.size(leaf.docBase + doc);
      for (int left = blockCount == 0 ? 0 : values.docValueCount(); left > 0; left--) {
        int ord = (int) values.nextOrd();
        for (int i = 0; i < blockCount; i++) {
          entries.accept(doc, blocksOfDoc.get(leaf.docBase + doc, i), ord);
        }
      }
    }
  }

  /** Returns the distinct keys, ascending. Most values are in one block, and need no hashing. */
  private long[] keys(SegmentField field, Blocks blocks, int[] pointOfOrd) throws IOException {
    int[] firstBlockOfOrd = new int[pointOfOrd.length];
    Arrays.fill(firstBlockOfOrd, -1);
    LongSet others = new LongSet();
    forEach(
        field,
        blocks,
        (doc, block, ord) -> {
          if (firstBlockOfOrd[ord] < 0) {
            firstBlockOfOrd[ord] = block;
          } else if (firstBlockOfOrd[ord] != block) {
            others.add(key(block, pointOfOrd[ord]));
          }
        });
    long[] all = Arrays.copyOf(others.toArray(), others.size() + ordOfPoint.length);
    int size = others.size();
    for (int point = 0; point < ordOfPoint.length; point++) {
      int block = firstBlockOfOrd[ordOfPoint[point]];
      if (block >= 0) {
        all[size++] = key(block, point);
      }
    }
    Arrays.sort(all, 0, size);
    return ArrayUtil.copyOfSubArray(all, 0, size);
  }

  private static long key(int block, int point) {
    return (long) block << Integer.SIZE | point;
  }

  /** Returns the number of cells. */
  int count() {
    return keys.length;
  }

  /** Returns the number of points, whether or not they have a cell. */
  int points() {
    return ordOfPoint.length;
  }

  int block(int cell) {
    return (int) (keys[cell] >>> Integer.SIZE);
  }

  int point(int cell) {
    return (int) keys[cell];
  }

  int ord(int cell) {
    return ordOfPoint[point(cell)];
  }

  /** Returns the cell of a point in a block, or a negative number if there is none. */
  int find(int block, int point) {
    int some = someCellOfPoint[point];
    return some < 0 || block(some) == block ? some : Arrays.binarySearch(keys, key(block, point));
  }

  /** Returns the first cell of a block, or of the next block that has one here. */
  int firstOf(int block) {
    if (keys.length == 0 || block <= block(0)) {
      return 0;
    } else if (block > block(keys.length - 1)) {
      return keys.length;
    }
    int at = Arrays.binarySearch(keys, key(block, 0));
    return at < 0 ? -1 - at : at;
  }

  /** Returns the number of documents in a cell, which is at least 1. */
  int size(int cell) {
    return docsOfCell.size(cell);
  }

  /** Returns one of a cell's documents, which ascend, by its id in the whole index. */
  int doc(int cell, int index) {
    return leaf.docBase + docsOfCell.get(cell, index);
  }

  /** Returns the cells of a document, given its id in the whole index. */
  int[] cellsOf(int doc) {
    return cellsOfDoc.toArray(doc - leaf.docBase);
  }

  /** Returns whether a document is in just one cell, given its id in the whole index. */
  boolean isPlain(int doc) {
    return cellsOfDoc.size(doc - leaf.docBase) == 1;
  }
}
