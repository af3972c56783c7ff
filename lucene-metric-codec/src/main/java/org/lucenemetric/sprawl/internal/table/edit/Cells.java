package org.lucenemetric.sprawl.internal.table.edit;

import java.util.Arrays;
import org.lucenemetric.metric.internal.text.LetterCodes;

/**
 * The latest column of an {@link EditTable}. Each entry below is a set of texts, and takes {@link
 * EditColumns#width} consecutive longs of its array.
 */
final class Cells {
  static final int CODES = 1 << LetterCodes.BITS;

  /** The code of the query's letter in each row. */
  final int[] query;

  /** For each code, the texts that have it in this column. Code 0 is the padding. */
  long[] having;

  /** The same for the column before. */
  long[] havingBefore;

  /** For each row, the texts whose cell is no greater than the one above it. */
  final long[] noRise;

  /** For each row, the texts whose cell is less than the one above it. */
  final long[] fall;

  /** For each row, the texts whose cell equals the one before it on its diagonal. */
  final long[] level;

  /** For each row, the texts for which a swap that began in an earlier column could still pay. */
  final long[] swapping;

  /** The binary digits of each text's counter, from the lowest. */
  final long[] counter;

  /** The texts whose counter has not overflowed. */
  final long[] live;

  Cells(int[] query, int width) {
    this.query = query;
    this.having = new long[CODES * width];
    this.havingBefore = new long[CODES * width];
    this.noRise = new long[query.length * width];
    this.fall = new long[noRise.length];
    this.level = new long[noRise.length];
    this.swapping = new long[noRise.length];
    this.counter = new long[Short.SIZE * width];
    this.live = new long[width];
  }

  /** Goes back to the table's left edge, where each cell is one more than the one above it. */
  void reset(boolean swaps) {
    Arrays.fill(noRise, 0);
    Arrays.fill(fall, 0);
    if (swaps) {
      Arrays.fill(level, -1);
      Arrays.fill(swapping, 0);
      Arrays.fill(having, 0);
    }
  }

  /** Makes this column the one before. */
  void advance() {
    long[] free = havingBefore;
    havingBefore = having;
    having = free;
  }
}
