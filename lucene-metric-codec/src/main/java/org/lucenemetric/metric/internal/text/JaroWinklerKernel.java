package org.lucenemetric.metric.internal.text;

import java.util.Arrays;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;

/**
 * One less the Jaro-Winkler similarity, from a fixed pattern to UTF-8 text, 64 letters at a time.
 *
 * <p>Each letter of the text in turn <i>matches</i> the first unmatched copy of itself in the
 * pattern that is within a window of its own place. The matched letters of the two are then
 * compared in order, and half the number that differ, rounded down, are <i>transpositions</i>.
 */
final class JaroWinklerKernel implements Kernel {
  private static final int MAX_PREFIX = 4;

  /** Added to the limit before stopping early; far more than rounding moves a distance. */
  private static final double ROUNDING = 1e-12;

  private final Alphabet alphabet;

  /** The pattern, as numbers of the alphabet. */
  private final int[] pattern;

  /** For each letter and block of 64 places in the pattern, the places that hold the letter. */
  private final long[] copies;

  /** For each block, the places that are matched. It is all zeros between calls. */
  private final long[] matched;

  /** The text's matched letters in order. One more place takes the letter that is being tried. */
  private final int[] matchedInText;

  JaroWinklerKernel(int[] letters) {
    alphabet = Alphabet.of(letters);
    pattern = new int[letters.length];
    matched = new long[(letters.length + Long.SIZE - 1) / Long.SIZE];
    matchedInText = new int[letters.length + 1];
    copies = new long[alphabet.size() * matched.length];
    for (int place = 0; place < letters.length; place++) {
      pattern[place] = alphabet.numberOf(letters[place]);
      copies[pattern[place] * matched.length + place / Long.SIZE] |= 1L << place;
    }
  }

  @Override
  public double distance(byte[] bytes, int offset, int length, double limit) {
    int letters = Bytes.codePointCount(bytes, offset, length);
    if (letters == 0 || pattern.length == 0) {
      return letters == pattern.length ? 0 : 1;
    }
    int window = Math.max(0, Math.max(letters, pattern.length) / 2 - 1);
    int matches = 0;
    int prefix = 0;
    for (int place = 0, at = offset; place < Math.min(letters, pattern.length + window); place++) {
      int letter = alphabet.numberOf(Bytes.codePointAt(bytes, at));
      at += Bytes.sequenceLength(bytes[at]);
      if (prefix == place && place < pattern.length && pattern[place] == letter) {
        prefix++;
      }
      matchedInText[matches] = letter;
      matches +=
          match(letter, Math.max(0, place - window), Math.min(pattern.length - 1, place + window));
    }
    // With no transposition and the whole bonus, the distance would be tenths * unmatched / (30 a
    // b).
    long product = (long) pattern.length * letters;
    long unmatched = 2 * product - (long) matches * (pattern.length + letters);
    int tenths = 10 - Math.min(prefix, MAX_PREFIX);
    if (tenths * unmatched > (limit + ROUNDING) * 30 * product || matches == 0) {
      Arrays.fill(matched, 0);
      return 1; // exact if nothing matches, and otherwise the limit is below 1
    }
    int transpositions = countDifferingAndReset() / 2;
    return 1 - similarity(pattern.length, letters, matches, transpositions, prefix);
  }

  /** Matches the first free copy of a letter from one place to another; returns 1, or 0 if none. */
  private int match(int letter, int first, int last) {
    long inWindow = -1L << first;
    for (int block = first >> 6; ; block++, inWindow = -1L) {
      boolean isLast = block == last >> 6;
      long free = copies[letter * matched.length + block] & ~matched[block] & inWindow;
      long copy = Long.lowestOneBit(isLast ? free & (-1L >>> ~last) : free);
      matched[block] |= copy;
      if (isLast || copy != 0) {
        return Long.bitCount(copy);
      }
    }
  }

  private int countDifferingAndReset() {
    int differing = 0;
    for (int block = 0, next = 0; block < matched.length; matched[block++] = 0) {
      for (long left = matched[block]; left != 0; left &= left - 1) {
        int place = block * Long.SIZE + Long.numberOfTrailingZeros(left);
        differing += Integer.signum(pattern[place] ^ matchedInText[next++]);
      }
    }
    return differing;
  }

  /** Takes one division of whole numbers, so that a similarity of 19/20 is the double 0.95. */
  private static double similarity(long a, long b, long matches, long transpositions, int prefix) {
    long inOrder = matches - transpositions;
    long denominator = 3 * a * b * matches;
    long shortfall = denominator - matches * matches * (a + b) - inOrder * a * b;
    // Whether there is a bonus is decided in doubles, as rapidfuzz does: some sums of exactly 0.7
    // round to more.
    double jaro = ((double) matches / a + (double) matches / b + (double) inOrder / matches) / 3;
    int bonusTenths = jaro > 0.7 ? Math.min(prefix, MAX_PREFIX) : 0;
    return (double) (10 * denominator - (10 - bonusTenths) * shortfall) / (10 * denominator);
  }
}
