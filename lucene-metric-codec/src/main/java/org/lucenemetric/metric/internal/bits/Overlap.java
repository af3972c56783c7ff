package org.lucenemetric.metric.internal.bits;

/** The arithmetic that Tanimoto and Jaccard distance share. */
final class Overlap {
  /** More than the members of any two encoded sets. */
  private static final long MAX_UNION = 1 << 20;

  private Overlap() {}

  /** One division, so that equal fractions give equal doubles and rounding keeps their order. */
  static double distance(long differing, long union) {
    return differing == 0 ? 0 : (double) differing / union;
  }

  /**
   * Returns the distance {@code (union - shared) / union} for the least fraction {@code shared /
   * union} that, as a double, is at least the similarity. {@code 1 - similarity} will not do:
   * {@code 1 - 0.9 < 0.1}.
   */
  static double radiusFor(double similarity) {
    if (similarity == 0) {
      return 1;
    }
    // Narrow the two fractions towards the similarity, as in the Stern-Brocot tree. Any fraction
    // between them has a union of at least the sum of theirs, so stop when no sets are that large.
    Fraction failing = new Fraction(0, 1);
    Fraction passing = new Fraction(1, 1);
    while (failing.union + passing.union <= MAX_UNION) {
      passing = passing.approach(failing, similarity);
      failing = failing.approach(passing, similarity);
    }
    return distance(passing.union - passing.shared, passing.union);
  }

  private record Fraction(long shared, long union) {

    boolean reaches(double similarity) {
      return (double) shared / union >= similarity;
    }

    /**
     * Adds the other's numerator and denominator to this fraction's as many times as leaves it on
     * the same side of the similarity.
     */
    Fraction approach(Fraction other, double similarity) {
      boolean side = reaches(similarity);
      Fraction best = this;
      for (long step = Long.highestOneBit(MAX_UNION / other.union); step > 0; step /= 2) {
        Fraction next =
            new Fraction(best.shared + step * other.shared, best.union + step * other.union);
        if (next.union <= MAX_UNION && next.reaches(similarity) == side) {
          best = next;
        }
      }
      return best;
    }
  }
}
