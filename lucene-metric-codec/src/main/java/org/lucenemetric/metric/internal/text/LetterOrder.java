package org.lucenemetric.metric.internal.text;

import org.lucenemetric.metric.internal.Sketch;

/**
 * The low four bits of each of a text's first 16 letters, which tell what letter counts cannot:
 * where the letters are.
 *
 * <p>A few edits can shift a letter only a few places. So if the other text has no equal letter
 * within that many places, the letter must itself be replaced, added or removed, which costs an
 * edit.
 */
record LetterOrder(EditMetric metric) implements Sketch {
  private static final int LETTERS = 16;

  /**
   * With more edits than this, nearly every letter has an equal one near enough, and the bound is
   * useless.
   */
  private static final int MAX_EDITS = 7;

  private static final long LOW_BITS = 0x7777_7777_7777_7777L;

  @Override
  public long of(byte[] bytes, int offset, int length) {
    return pack(metric.letters(bytes, offset, length), 0);
  }

  @Override
  public Matcher matcher(byte[] query) {
    return new Shifts(metric.letters(query, 0, query.length), metric.transposes());
  }

  private static long pack(int[] letters, int from) {
    long packed = 0;
    for (int i = from; i < Math.min(letters.length, from + LETTERS); i++) {
      packed |= (letters[i] & 15L) << (4 * (i - from));
    }
    return packed;
  }

  /** Returns a mask with the top bit of each of the first {@code count} groups of four bits. */
  private static long places(int count) {
    return count >= LETTERS ? ~LOW_BITS : ~LOW_BITS & ((1L << (4 * Math.max(0, count))) - 1);
  }

  /** The query at each shift that an alignment within the limit can have. */
  private static final class Shifts implements Matcher {
    private final int size;
    private final long head;
    private final long rest;
    private final boolean transposes;
    private final long[] shifted = new long[2 * MAX_EDITS + 1];
    private final long[] occupied = new long[2 * MAX_EDITS + 1];
    private int firstShift;
    private int shifts;
    private int most;
    private long valuePlaces;
    private long queryPlaces;
    private int removed;
    private int added;

    Shifts(int[] query, boolean transposes) {
      this.size = query.length;
      this.head = pack(query, 0);
      this.rest = pack(query, LETTERS);
      this.transposes = transposes;
    }

    // A letter's shift is its place in the query less its place in the value. It is 0 at the start
    // and size - valueSize at the end, and each step of 1 costs an edit. So |shift| + |size -
    // valueSize - shift| <= edits. A swap shifts a letter by 1 and back for one edit rather than
    // two, which allows one step more.
    @Override
    public void expect(int minSize, int maxSize, double limit) {
      boolean useful = limit >= 0 && limit <= MAX_EDITS;
      int edits = useful ? (int) limit : 0;
      int steps = transposes ? edits + 1 : edits;
      firstShift = Math.max(-edits, (size - maxSize - steps + 1) >> 1);
      shifts = Math.min(edits, (size - minSize + steps) >> 1) - firstShift + 1;
      most = useful ? edits + 1 : 0;
      for (int i = 0; i < shifts; i++) {
        int shift = firstShift + i;
        shifted[i] =
            shift <= 0 ? head << (-4 * shift) : head >>> (4 * shift) | rest << (64 - 4 * shift);
        occupied[i] = places(size - shift) & ~places(-shift);
      }
      valuePlaces = places(minSize);
      // If values may be longer than the sketch, a query's letter could match one that is not in
      // it. No letter of the query then counts as unmatched.
      queryPlaces = maxSize <= LETTERS ? places(size) : 0;
      removed = Math.max(0, size - maxSize);
      added = Math.max(0, minSize - size);
    }

    @Override
    public int minDistance(long sketch) {
      long inValue = 0;
      long inQuery = 0;
      for (int i = 0; i < shifts; i++) {
        long difference = sketch ^ shifted[i];
        long alike = ~(((difference & LOW_BITS) + LOW_BITS) | difference) & occupied[i];
        inValue |= alike;
        // Bits that wrap around mark more letters as matched. That only lowers the bound.
        inQuery |= Long.rotateLeft(alike, 4 * (firstShift + i));
      }
      int edits =
          Math.max(
              Long.bitCount(valuePlaces & ~inValue) + removed,
              Long.bitCount(queryPlaces & ~inQuery) + added);
      return Math.min(edits, most);
    }
  }
}
