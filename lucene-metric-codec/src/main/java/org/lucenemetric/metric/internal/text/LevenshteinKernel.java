package org.lucenemetric.metric.internal.text;

import java.util.Arrays;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;

/**
 * Myers' bit-parallel edit distance, in Hyyrö's form, from a fixed pattern to UTF-8 text.
 *
 * <p>The table has a row for each letter of the pattern and a column for each letter of the text. A
 * column is held as two bit sets: the rows that are one more than the row above, and those that are
 * one less. A cell is <i>level</i> if it equals the one before it on its diagonal, and rises or
 * falls against the one to its left. The score follows the diagonal that ends in the last cell. No
 * diagonal ever falls, so the work stops as soon as the score passes the limit.
 *
 * <p>{@link #withSwaps} also counts a swap of two neighbours as one edit, provided that neither is
 * edited again. That is the optimal string alignment (OSA) distance. A swap makes a cell level if
 * its two letters match crosswise and the cell before it on the diagonal is not level.
 */
public final class LevenshteinKernel implements Kernel {
  private static final long[] NO_BLOCKS = {};

  /** The widest limit whose band fits one word, with a row to spare at each end for swaps. */
  private static final int MAX_NARROW_LIMIT = Long.SIZE - 3;

  private final boolean swaps;
  private final int rows;
  private final int blocks;
  private final Alphabet alphabet;

  /**
   * For each letter and block of 64 rows, the rows that hold the letter. If there are several
   * blocks, an empty block lies before and after each letter's, so that a band may reach past
   * either end of the pattern.
   */
  private final long[] matches;

  private final long[] blockPlus;
  private final long[] blockMinus;
  private final long[] blockLevel;

  /** Prepares to measure from the given code points. */
  public LevenshteinKernel(int[] pattern) {
    this(pattern, false);
  }

  /** Prepares to measure the OSA distance from the given code points. */
  public static LevenshteinKernel withSwaps(int[] pattern) {
    return new LevenshteinKernel(pattern, true);
  }

  private LevenshteinKernel(int[] pattern, boolean swaps) {
    this.swaps = swaps;
    rows = pattern.length;
    blocks = Math.max(1, (rows + Long.SIZE - 1) / Long.SIZE);
    alphabet = Alphabet.of(pattern);
    matches = new long[firstBlock(alphabet.size())];
    for (int row = 0; row < rows; row++) {
      matches[firstBlock(alphabet.numberOf(pattern[row])) + row / Long.SIZE] |= 1L << row;
    }
    blockPlus = blocks == 1 ? NO_BLOCKS : new long[blocks];
    blockMinus = blocks == 1 ? NO_BLOCKS : new long[blocks];
    blockLevel = blocks == 1 ? NO_BLOCKS : new long[blocks];
  }

  private int firstBlock(int letter) {
    return blocks == 1 ? letter : 1 + letter * (blocks + 1);
  }

  @Override
  public double distance(byte[] bytes, int offset, int length, double limit) {
    int maxEdits = (int) limit; // saturates; any distance is above a negative limit
    if (rows - length > maxEdits) {
      return rows - length;
    }
    return edits(bytes, offset, length, Bytes.codePointCount(bytes, offset, length), maxEdits);
  }

  /** Returns the distance to a text of so many code points, or any number above the limit. */
  public int edits(byte[] text, int offset, int length, int columns, int limit) {
    int gap = Math.abs(rows - columns);
    if (gap > limit || rows == 0) {
      return gap;
    }
    if (blocks == 1) {
      return inOneWord(text, offset, columns, columns == length, limit);
    }
    return limit <= MAX_NARROW_LIMIT
        ? inNarrowBand(text, offset, columns, columns == length, limit)
        : inBand(text, offset, columns, Math.min(limit, Math.max(rows, columns)));
  }

  private int inOneWord(byte[] text, int offset, int columns, boolean ascii, int limit) {
    long plus = -1;
    long minus = 0;
    long level = 0;
    long lastMatch = 0;
    int score = Math.abs(rows - columns);
    int at = offset;
    for (int column = 0; column < columns; column++) {
      int row = column + (rows - columns); // negative until the diagonal enters the table
      long match;
      if (ascii) { // the JIT makes a loop for each case
        match = matches[text[offset + column] & 0x7F];
      } else {
        match = matches[alphabet.numberOf(Bytes.codePointAt(text, at))];
        at += Bytes.sequenceLength(text[at]);
      }
      long carried = (match & plus) + plus;
      if (swaps) { // a swapped cell is never a plus, so it need not join the carry
        long swapped = ((match & ~level) << 1) & lastMatch;
        lastMatch = match;
        match |= swapped;
      }
      level = (carried ^ plus) | (match | minus);
      score += (int) (~level >>> row) & (~row >>> 31);
      if (score > limit) {
        break;
      }
      // noRise is the complement of the usual set of rising cells. It can be computed without
      // waiting for level, so the processor works on both at once.
      long noRise = ((carried | (plus | match)) & ~minus) << 1;
      plus = ((level & plus) << 1) | (noRise & ~level);
      minus = level & ~noRise;
    }
    return score;
  }

  // A path within the limit keeps to limit + 1 diagonals. So one word is enough, if it slides down
  // a row with each column. The word starts above the table, on rows that do not exist. Those match
  // no letter, and each is one less than the row above, so the table's top row still counts 0, 1, 2
  // and so on.
  private int inNarrowBand(byte[] text, int offset, int columns, boolean ascii, int limit) {
    int shift = rows - columns;
    int score = Math.abs(shift);
    int top = Math.min(0, shift) - (limit - score) / 2 - 1;
    int scored = shift - top;
    long plus = -1L << -top;
    long minus = ~plus;
    long level = 0;
    long lastMatch = 0;
    int at = offset;
    for (int column = 0; column < columns; column++) {
      int letter;
      if (ascii) {
        letter = text[offset + column];
      } else {
        letter = alphabet.numberOf(Bytes.codePointAt(text, at));
        at += Bytes.sequenceLength(text[at]);
      }
      int row = column + top;
      int block = firstBlock(letter) + (row >> 6);
      long match = (matches[block] >>> row) | (matches[block + 1] << 1 << ~row);
      long swapped = swaps ? (match << 1) & (lastMatch >>> 1) & ~level : 0;
      lastMatch = match;
      level = (((match & plus) + plus) ^ plus) | (match | minus | swapped);
      score += (int) (~level >>> scored) & 1;
      if (score > limit) {
        break;
      }
      long rises = minus | ~(level | plus);
      long levelBelow = level >>> 1;
      plus = (level & plus) | ~(levelBelow | rises);
      minus = levelBelow & rises;
    }
    return score;
  }

  // Only blocks that a path within the limit can cross are computed (Ukkonen's band). Cells at the
  // band's edge are taken to rise by one, which can only overstate paths that leave the band.
  private int inBand(byte[] text, int offset, int columns, int limit) {
    Arrays.fill(blockPlus, -1);
    Arrays.fill(blockMinus, 0);
    Arrays.fill(blockLevel, -1);
    int shift = rows - columns;
    int score = Math.abs(shift);
    int detour = (limit - score) / 2 + 1; // with a row to spare for swaps
    int top = Math.min(0, shift) - detour;
    int bottom = Math.max(0, shift) + detour;
    int at = offset;
    int lastLetter = firstBlock(Alphabet.ABSENT);
    for (int column = 0; column < columns && score <= limit; column++) {
      int letter = firstBlock(alphabet.numberOf(Bytes.codePointAt(text, at)));
      at += Bytes.sequenceLength(text[at]);
      int row = column + shift;
      int last = Math.min(rows - 1, column + bottom) >> 6;
      long riseIn = 1;
      long fallIn = 0;
      long swapIn = 0;
      for (int block = Math.max(0, column + top) >> 6; block <= last; block++) {
        long plus = blockPlus[block];
        long minus = blockMinus[block];
        long match = matches[letter + block] | fallIn;
        long level = (((match & plus) + plus) ^ plus) | match | minus;
        if (swaps) {
          long opening = matches[letter + block] & ~blockLevel[block];
          level |= ((opening << 1) | swapIn) & matches[lastLetter + block];
          swapIn = opening >>> 63;
          blockLevel[block] = level;
        }
        if (block == row >> 6) {
          score += (int) (~level >>> row) & 1;
        }
        long rises = minus | ~(level | plus);
        long falls = level & plus;
        long risesAbove = (rises << 1) | riseIn;
        blockPlus[block] = (falls << 1) | fallIn | ~(level | risesAbove);
        blockMinus[block] = level & risesAbove;
        riseIn = rises >>> 63;
        fallIn = falls >>> 63;
      }
      lastLetter = letter;
    }
    return score;
  }
}
