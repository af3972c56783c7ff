package org.lucenemetric.sprawl.internal.table.quantised;

/**
 * A query's coordinates as small integers, one for each digit of a row. The dot product of the
 * query and a decoded row, rests aside, is {@code base + unit * sum(weight * digit)}, give or take
 * the {@code slack}.
 *
 * <p>One multiplication serves two digits. With digits a and b in the two halves of an int, and
 * their weights in the opposite halves of another, the upper half of the product is the sum of both
 * terms. So a word's terms must add up within 16 bits, and each word has a power of two of its own
 * by which its weights were divided.
 */
final class Weights {

  /** One digit in each half of an int. */
  static final int PAIR = 0x000f_000f;

  /** The most that a word's weights may add up to, before each is rounded by up to a half. */
  private static final int MAX_WORD_WEIGHT = Short.MAX_VALUE / Quantiser.MAX_DIGIT - 4;

  /**
   * The most that all the weights of a row may add up to, in units: half of what would overflow an
   * int.
   */
  private static final int MAX_WEIGHT = (1 << 30) / Quantiser.MAX_DIGIT;

  final int words;

  // For each word, its four multipliers and the shift that brings their products to units. The
  // arrays are padded with zeros to a whole number of vectors.
  final int[][] multipliers;
  final int[] shifts;

  final double base;
  final double unit;
  final double slack;

  Weights(Quantiser quantiser, double[] coordinates) {
    double[] exact = new double[quantiser.axes.length];
    double origin = 0;
    double total = 0;
    for (int digit = 0; digit < exact.length; digit++) {
      double coordinate = coordinates[quantiser.axes[digit]];
      origin += coordinate * quantiser.origins[digit];
      exact[digit] = coordinate * quantiser.steps[digit];
      total += Math.abs(exact[digit]);
    }
    this.unit = Math.max(total / MAX_WEIGHT, Double.MIN_NORMAL);
    this.words = quantiser.words();
    this.shifts = new int[DigitSums.padded(words)];
    this.multipliers = new int[4][shifts.length];
    double noise = 0;
    double lost = 0;
    double lostMagnitude = 0;
    for (int word = 0; word < quantiser.words(); word++) {
      int first = word * Quantiser.DIGITS_PER_WORD;
      int shift = shift(exact, first);
      double worth = unit * (1 << shift);
      shifts[word] = 16 - shift;
      // The lower half of a product adds less than worth / 2, and the shift drops less than one
      // unit.
      noise += worth / 2 + unit;
      for (int place = 0; place < Quantiser.DIGITS_PER_WORD; place++) {
        int weight = (int) Math.rint(exact[first + place] / worth);
        multipliers[place % 4][word] += place < 4 ? weight << 16 : weight;
        lost += exact[first + place] - weight * worth;
        lostMagnitude += Math.abs(exact[first + place] - weight * worth);
      }
      // product() multiplies the whole word by m0, without masking, which also counts the digits of
      // each other pair, shifted left by 4 * pair. Subtracting that from their own multipliers
      // cancels it.
      for (int pair = 1; pair < 4; pair++) {
        multipliers[pair][word] -= multipliers[0][word] << (4 * pair);
      }
    }
    // Each weight's rounding error is multiplied by a digit, and |digit - middle| <= middle. So
    // middle * lost goes into the base, and middle * lostMagnitude bounds the rest. The last term
    // covers the rounding of these sums in doubles.
    double middle = Quantiser.MAX_DIGIT / 2.0;
    this.base = origin + middle * lost;
    this.slack = middle * lostMagnitude + noise + 0x1p-30 * total;
  }

  private int shift(double[] exact, int first) {
    double sum = 0;
    for (int digit = first; digit < first + Quantiser.DIGITS_PER_WORD; digit++) {
      sum += Math.abs(exact[digit]);
    }
    return Math.max(0, Math.min(16, Math.getExponent(sum / unit / MAX_WORD_WEIGHT) + 1));
  }

  /**
   * Returns an int whose upper half is the sum of weight times digit over a word, given the word's
   * multipliers. The lower half is left in as noise, which saves clearing it.
   */
  static int product(int digits, int m0, int m1, int m2, int m3) {
    return digits * m0
        + (digits >>> 4 & PAIR) * m1
        + (digits >>> 8 & PAIR) * m2
        + (digits >>> 12 & PAIR) * m3;
  }
}
