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

  Cells(LeafReaderContext leaf, SegmentField field, Blocks blocks) throws IOException {
    Sprawl sprawl = field.sprawl();
    LongValues pointOfOrd = sprawl == null ? LongValues.IDENTITY : sprawl.pointOfOrd();
    this.leaf = leaf;
    this.ordOfPoint = new int[Math.toIntExact(field.valueCount())];
    for (int ord = 0; ord < ordOfPoint.length; ord++) {
      ordOfPoint[(int) pointOfOrd.get(ord)] = ord;
    }
    IntLists pointsOfDoc = pointsOfDocs(field.docValues(), pointOfOrd, blocks);
    this.keys = keys(pointsOfDoc, blocks);
    this.someCellOfPoint = new int[ordOfPoint.length];
    Arrays.fill(someCellOfPoint, -1);
    for (int cell = 0; cell < keys.length; cell++) {
      someCellOfPoint[point(cell)] = cell;
    }
    this.cellsOfDoc = cellsOfDocs(pointsOfDoc, blocks.ofDocs());
    this.docsOfCell = cellsOfDoc.inverse(keys.length);
  }

  private IntLists pointsOfDocs(SortedSetDocValues values, LongValues pointOfOrd, Blocks blocks)
      throws IOException {
    IntLists.Builder points = new IntLists.Builder(leaf.reader().maxDoc());
    for (int doc = values.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = values.nextDoc()) {
      if (blocks.ofDocs().size(leaf.docBase + doc) > 0) {
        for (int left = values.docValueCount(); left > 0; left--) {
          points.add(doc, (int) pointOfOrd.get(values.nextOrd()));
        }
      }
    }
    return points.build();
  }

  private IntLists cellsOfDocs(IntLists pointsOfDoc, IntLists blocksOfDoc) {
    IntLists.Builder cells = new IntLists.Builder(pointsOfDoc.count());
    for (int doc = 0; doc < pointsOfDoc.count(); doc++) {
      for (int i = 0; i < pointsOfDoc.size(doc); i++) {
        for (int j = 0; j < blocksOfDoc.size(leaf.docBase + doc); j++) {
          cells.add(doc, find(blocksOfDoc.get(leaf.docBase + doc, j), pointsOfDoc.get(doc, i)));
        }
      }
    }
    return cells.build();
  }

  /** Returns the distinct keys, ascending. */
  private long[] keys(IntLists pointsOfDoc, Blocks blocks) {
    IntLists docsOfPoint = pointsOfDoc.inverse(ordOfPoint.length);
    long[] all = new long[ordOfPoint.length];
    int size = 0;
    for (int point = 0; point < docsOfPoint.count(); point++) {
      for (int i = 0; i < docsOfPoint.size(point); i++) {
        int doc = leaf.docBase + docsOfPoint.get(point, i);
        for (int j = 0; j < blocks.ofDocs().size(doc); j++) {
          long key = key(blocks.ofDocs().get(doc, j), point);
          if (size == 0 || key != all[size - 1]) {
            all = ArrayUtil.grow(all, size + 1);
            all[size++] = key;
          }
        }
      }
    }
    Arrays.sort(all, 0, size);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (i == 0 || all[i] != all[i - 1]) {
        all[distinct++] = all[i];
      }
    }
    return ArrayUtil.copyOfSubArray(all, 0, distinct);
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
