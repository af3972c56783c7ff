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
    return length <= 64
        ? inOneBlock(text, offset, textLength, limit)
        : inBlocks(text, offset, textLength, limit);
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
