package org.lucenemetric.sprawl.internal.table.edit;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * The latest row of an {@link EditTable}. Each entry below is a set of texts, and takes {@link
 * EditLoops#width} consecutive longs of its array.
 */
final class Cells {

  private final int width;

  /**
   * For each value of a code's two low bits, and each column: the texts that have those bits there.
   */
  final long[][] low = new long[4][];

  /** The same for the three high bits. The texts that have a code are those in both of its sets. */
  final long[][] high = new long[8][];

  /** For each column, the texts whose cell is no greater than the one to its left. */
  long[] noRise = {};

  /** For each column, the texts whose cell is less than the one to its left. */
  long[] fall = {};

  /** For each column, the texts whose cell equals the one before it on its diagonal. */
  long[] level = {};

  /** For each column, the texts whose letter matches that of this row. Only swaps need it. */
  long[] equal = {};

  /** For each column, the texts for which a swap that began in an earlier row could still pay. */
  long[] swapping = {};

  /** The binary digits of each text's counter, from the lowest. */
  final long[] counter;

  /** The texts whose counter has not overflowed. */
  final long[] live;

  Cells(int width) {
    this.width = width;
    this.counter = new long[Short.SIZE * width];
    this.live = new long[width];
  }

  void makeRoom(int columns) {
    if (noRise.length < columns * width) {
      noRise = new long[ArrayUtil.oversize(columns, Long.BYTES) * width];
      Arrays.setAll(low, bits -> new long[noRise.length]);
      Arrays.setAll(high, bits -> new long[noRise.length]);
      fall = new long[noRise.length];
      level = new long[noRise.length];
      equal = new long[noRise.length];
      swapping = new long[noRise.length];
    }
  }
}
