package org.lucenemetric.bench.rival;

import java.util.Arrays;

/**
 * Myers' bit-parallel edit distance from one query. It follows the diagonal that ends in the last
 * cell: values on a diagonal never fall, so it can stop at the first that is over the limit.
 */
final class EditPattern {
  private final int length;
  private final long[] matches;
  private final long[] rises;
  private final long[] falls;

  EditPattern(byte[] query) {
    length = query.length;
    int blocks = Math.max(1, (length + 63) / 64);
    matches = new long[blocks * Alphabet.SIZE];
    rises = new long[blocks];
    falls = new long[blocks];
    for (int i = 0; i < length; i++) {
      matches[i / 64 * Alphabet.SIZE + (query[i] & 0xff)] |= 1L << i;
    }
  }

  int length() {
    return length;
  }

  /** Returns the distance if it is at most the limit, and a greater number otherwise. */
  int distance(byte[] text, int offset, int textLength, int limit) {
    return switch (rises.length) {
      case 1 -> inOneBlock(text, offset, textLength, limit);
      case 2 -> inTwoBlocks(text, offset, textLength, limit);
      default -> inBlocks(text, offset, textLength, limit);
    };
  }

  private int inOneBlock(byte[] text, int offset, int textLength, int limit) {
    int distance = Math.abs(length - textLength);
    int row = length - textLength;
    long rise = -1;
    long fall = 0;
    for (int i = 0; i < textLength && distance <= limit; i++, row++) {
      long match = matches[text[offset + i] & 0xff];
      long same = (((match & rise) + rise) ^ rise) | match | fall;
      long right = (fall | ~(same | rise)) << 1 | 1;
      long left = (rise & same) << 1;
      rise = left | ~(same | right);
      fall = right & same;
      distance += (int) (~same >>> row) & (~row >>> 31); // no step until the diagonal begins
    }
    return distance;
  }

  /** The loop over blocks, written out so that its state stays in registers. */
  private int inTwoBlocks(byte[] text, int offset, int textLength, int limit) {
    int distance = Math.abs(length - textLength);
    int row = length - textLength;
    long rise0 = -1;
    long fall0 = 0;
    long rise1 = -1;
    long fall1 = 0;
    for (int i = 0; i < textLength && distance <= limit; i++, row++) {
      int letter = text[offset + i] & 0xff;
      long match0 = matches[letter];
      long same0 = (((match0 & rise0) + rise0) ^ rise0) | match0 | fall0;
      long right0 = fall0 | ~(same0 | rise0);
      long left0 = rise0 & same0;
      long match1 = matches[Alphabet.SIZE + letter] | left0 >>> 63;
      long same1 = (((match1 & rise1) + rise1) ^ rise1) | match1 | fall1;
      long right1 = (fall1 | ~(same1 | rise1)) << 1 | right0 >>> 63;
      rise1 = (rise1 & same1) << 1 | left0 >>> 63 | ~(same1 | right1);
      fall1 = right1 & same1;
      right0 = right0 << 1 | 1;
      rise0 = left0 << 1 | ~(same0 | right0);
      fall0 = right0 & same0;
      distance += (int) (~(row < 64 ? same0 : same1) >>> row) & (~row >>> 31);
    }
    return distance;
  }

  private int inBlocks(byte[] text, int offset, int textLength, int limit) {
    int distance = Math.abs(length - textLength);
    int row = length - textLength;
    Arrays.fill(rises, -1);
    Arrays.fill(falls, 0);
    for (int i = 0; i < textLength && distance <= limit; i++, row++) {
      long rightCarry = 1;
      long leftCarry = 0;
      for (int block = 0; block < rises.length; block++) {
        long match = matches[block * Alphabet.SIZE + (text[offset + i] & 0xff)] | leftCarry;
        long rise = rises[block];
        long same = (((match & rise) + rise) ^ rise) | match | falls[block];
        long right = falls[block] | ~(same | rise);
        long left = rise & same;
        long shiftedRight = right << 1 | rightCarry;
        rises[block] = (left << 1 | leftCarry) | ~(same | shiftedRight);
        falls[block] = shiftedRight & same;
        rightCarry = right >>> 63;
        leftCarry = left >>> 63;
        if (row >> 6 == block) {
          distance += (int) (~same >>> row) & 1;
        }
      }
    }
    return distance;
  }
}
