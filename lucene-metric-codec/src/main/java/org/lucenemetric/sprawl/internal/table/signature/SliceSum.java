package org.lucenemetric.sprawl.internal.table.signature;

import static org.lucenemetric.sprawl.internal.table.signature.SliceProbe.carry;

import java.util.Arrays;

/**
 * Counts, for each row, the slices that hold it. The counts are binary, with one array for each
 * digit. A slice of weight 2^p waits until a second one of that weight comes. A full adder then
 * adds both to digit p, and its carry is a slice of weight 2^(p+1). That makes one pass for each
 * slice on average, in a loop that the JIT vectorises.
 */
public final class SliceSum {
  private final long[][] digits;
  private final long[][] waiting;
  private long[] addend;
  private int stripes;

  /** The number of slices added. Its bits say at which digits an addend waits. */
  private int added;

  /** Creates room to add up so many slices, of so many stripes of 64 rows. */
  public SliceSum(int maxSlices, int maxStripes) {
    int places = Integer.SIZE - Integer.numberOfLeadingZeros(maxSlices);
    this.digits = new long[places][];
    this.waiting = new long[places][];
    // The JIT allocates these itself, but calls into the JVM for an array of arrays.
    Arrays.setAll(digits, place -> new long[maxStripes]);
    Arrays.setAll(waiting, place -> new long[maxStripes]);
    this.addend = new long[maxStripes];
  }

  /** Starts a sum of slices of the given length. */
  public void clear(int length) {
    stripes = length;
    added = 0;
    for (long[] digit : digits) {
      Arrays.fill(digit, 0, stripes, 0);
    }
  }

  /** Returns the array to fill with the next slice. */
  public long[] addend() {
    return addend;
  }

  /** Adds the slice that is in {@link #addend}. */
  public void add() {
    int place = 0;
    for (; (added >> place & 1) == 1; place++) {
      addTwo(digits[place], waiting[place], addend, stripes);
    }
    long[] free = waiting[place];
    waiting[place] = addend;
    addend = free;
    added++;
  }

  /** Adds what still waits, after which the counts can be read. */
  public void finish() {
    Arrays.fill(addend, 0, stripes, 0);
    for (int place = 0; place < digits.length; place++) {
      if ((added >> place & 1) == 0) {
        Arrays.fill(waiting[place], 0, stripes, 0);
      }
      addTwo(digits[place], waiting[place], addend, stripes);
    }
  }

  /** Adds two slices to a digit, and leaves the carry in the second. */
  private static void addTwo(long[] digit, long[] first, long[] second, int stripes) {
    for (int i = 0; i < stripes; i++) {
      long a = first[i];
      long b = second[i];
      long c = digit[i];
      digit[i] = a ^ b ^ c;
      second[i] = carry(a, b, c);
    }
  }

  /**
   * Returns the rows of a stripe with {@code count >= least}: those where count - least borrows
   * nothing.
   */
  public long atLeast(int least, int stripe) {
    if (least <= 0 || least > added) {
      return least <= 0 ? -1L : 0;
    }
    long borrow = 0;
    for (int place = 0; place < digits.length; place++) {
      borrow = carry(-(least >> place & 1L), ~digits[place][stripe], borrow);
    }
    return ~borrow;
  }

  /** As {@link #atLeast}, for a range of stripes, in an array that serves until the next call. */
  public long[] atLeast(int least, int from, int to) {
    long[] rows = addend;
    Arrays.fill(rows, from, to, least > added ? 0 : -1L);
    // After each place, a row is set if the digits of its count up to that place are at least those
    // of least.
    for (int place = Integer.numberOfTrailingZeros(least);
        least <= added && place < digits.length;
        place++) {
      long[] digit = digits[place];
      long needed = -(least >> place & 1L);
      for (int i = from; i < to; i++) {
        rows[i] = carry(rows[i], digit[i], ~needed);
      }
    }
    return rows;
  }

  /** Returns the count of a row. */
  public int count(int row) {
    int count = 0;
    for (int place = 0; place < digits.length; place++) {
      count |= (int) (digits[place][row / Long.SIZE] >>> row & 1) << place;
    }
    return count;
  }
}
