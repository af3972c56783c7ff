package org.lucenemetric.metric.internal.text;

import java.util.Arrays;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;

/**
 * One less the Jaro-Winkler similarity, from a fixed pattern to UTF-8 text, in linear time.
 *
 * <p>Each letter of the text in turn <i>matches</i> the first unmatched copy of itself in the
 * pattern that is within a window of its own place. Windows only move forward, so each letter needs
 * just one cursor over its copies. The matched letters of the two are then compared in order, and
 * half the number that differ, rounded down, are <i>transpositions</i>.
 */
final class JaroWinklerKernel implements Kernel {
  private static final int NONE = Integer.MAX_VALUE;
  private static final int MAX_PREFIX = 4;

  private final Alphabet alphabet;

  /** The pattern, as numbers of the alphabet. */
  private final int[] pattern;

  /** For each place in the pattern, the next place with the same letter. */
  private final int[] nextCopy;

  /** For each letter, the first place in the pattern that it may still match. */
  private final int[] cursors;

  /** For each place in the pattern, whether it is matched. All are false between calls. */
  private final boolean[] matched;

  /** The text's matched letters, in order. */
  private final int[] matchedInText;

  JaroWinklerKernel(int[] letters) {
    alphabet = Alphabet.of(letters);
    pattern = new int[letters.length];
    nextCopy = new int[letters.length];
    matched = new boolean[letters.length];
    matchedInText = new int[letters.length];
    cursors = new int[alphabet.size()];
    Arrays.fill(cursors, NONE);
    for (int place = letters.length - 1; place >= 0; place--) {
      pattern[place] = alphabet.numberOf(letters[place]);
      nextCopy[place] = cursors[pattern[place]];
      cursors[pattern[place]] = place;
    }
  }

  @Override
  public double distance(byte[] bytes, int offset, int length, double limit) {
    int letters = Bytes.codePointCount(bytes, offset, length);
    int window = Math.max(0, Math.max(letters, pattern.length) / 2 - 1);
    int matches = 0;
    int prefix = 0;
    for (int place = 0, at = offset; place < letters; place++) {
      int letter = alphabet.numberOf(Bytes.codePointAt(bytes, at));
      at += Bytes.sequenceLength(bytes[at]);
      int copy = cursors[letter];
      while (copy < place - window) {
        copy = nextCopy[copy];
      }
      if (copy <= place + window) {
        prefix += prefix == place && copy == place ? 1 : 0;
        matched[copy] = true;
        matchedInText[matches++] = letter;
        copy = nextCopy[copy];
      }
      cursors[letter] = copy;
    }
    int transpositions = countDifferingAndReset(matches) / 2;
    if (matches == 0) {
      return letters == 0 && pattern.length == 0 ? 0 : 1;
    }
    return 1 - similarity(pattern.length, letters, matches, transpositions, prefix);
  }

  private int countDifferingAndReset(int matches) {
    int differing = 0;
    for (int place = pattern.length - 1, left = matches; place >= 0; place--) {
      cursors[pattern[place]] = place;
      if (matched[place]) {
        matched[place] = false;
        differing += pattern[place] == matchedInText[--left] ? 0 : 1;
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
