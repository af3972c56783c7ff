package org.lucenemetric.sprawl.internal.table.quantised;

/**
 * A query's coordinates as small integers, one for each digit of a row. The dot product of the
 * query and a decoded row, rests aside, is {@code base + unit * sum(weight * digit)}, give or take
 * the {@code slack}. Each stage has its own base and slack, for the digits up to its end.
 *
 * <p>One multiplication serves two digits. With digits a and b in the two halves of an int, and
 * their weights in the opposite halves of another, the upper half of the product is the sum of both
 * terms. So a word's eight terms must add up within 16 bits, and each word has a power of two of
 * its own by which its weights were divided.
 */
final class Weights {

  /** A mask for a <i>pair</i>: one digit in each half of an int. A word holds four pairs. */
  static final int PAIR = 0x000f_000f;

  private static final double MIDDLE = Quantiser.MAX_DIGIT / 2.0;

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

  final double unit;

  // For each stage.
  final double[] bases;
  final double[] slacks;

  Weights(Quantiser quantiser, double[] coordinates) {
    double[] exact = new double[quantiser.axes.length];
    double total = 0;
    for (int digit = 0; digit < exact.length; digit++) {
      exact[digit] = coordinates[quantiser.axes[digit]] * quantiser.steps[digit];
      total += Math.abs(exact[digit]);
    }
    this.unit = Math.max(total / MAX_WEIGHT, Double.MIN_NORMAL);
    this.words = quantiser.words();
    this.shifts = new int[DigitSums.padded(words)];
    this.multipliers = new int[4][shifts.length];
    this.bases = new double[quantiser.stages()];
    this.slacks = new double[bases.length];
    double base = 0;
    double slack = 0x1p-30 * total; // covers the rounding of these sums in doubles
    for (int word = 0, stage = 0; word < words; word++) {
      int first = word * Quantiser.DIGITS_PER_WORD;
      int shift = shift(exact, first);
      double worth = unit * (1 << shift);
      double inverse = 1 / worth;
      shifts[word] = 16 - shift;
      // The lower half of a product adds less than worth / 2, and the shift drops less than a unit.
      slack += worth / 2 + unit;
      for (int place = 0; place < Quantiser.DIGITS_PER_WORD; place++) {
        int digit = first + place;
        int weight = (int) Math.rint(exact[digit] * inverse);
        multipliers[place % 4][word] += place < 4 ? weight << 16 : weight;
        // What rounding took from the weight is multiplied by a digit, and |digit - MIDDLE| <=
        // MIDDLE. So MIDDLE * lost goes into the base, and its magnitude bounds what is left.
        double lost = exact[digit] - weight * worth;
        base += coordinates[quantiser.axes[digit]] * quantiser.origins[digit] + MIDDLE * lost;
        slack += MIDDLE * Math.abs(lost);
      }
      // product() multiplies the whole word by m0, without masking, which also counts the digits of
      // each other pair, shifted left by 4 * pair. Subtracting that from their own multipliers
      // cancels it.
      for (int pair = 1; pair < 4; pair++) {
        multipliers[pair][word] -= multipliers[0][word] << (4 * pair);
      }
      if (word + 1 == quantiser.endOf(stage)) {
        bases[stage] = base;
        slacks[stage++] = slack;
      }
    }
  }

  /** Adds one word of each of a few rows to that row's sum. */
  void addTo(int[] sums, int[] column, int count, int word) {
    int m0 = multipliers[0][word];
    int m1 = multipliers[1][word];
    int m2 = multipliers[2][word];
    int m3 = multipliers[3][word];
    int shift = shifts[word];
    for (int row = 0; row < count; row++) {
      sums[row] += product(column[row], m0, m1, m2, m3) >> shift;
    }
  }

  /** Returns the least shift at which a word's weights add up to at most MAX_WORD_WEIGHT. */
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
