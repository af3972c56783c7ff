package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.sprawl.internal.measure.Candidates;

/**
 * The stored points that regions and pivot tables are measured from. A search measures each when it
 * first needs it, and only once.
 */
final class Foci {
  private final LongValues pointOfOrd;
  private final Candidates candidates;
  private final Map<Integer, double[]> measured = new HashMap<>();

  Foci(LongValues pointOfOrd, Candidates candidates) {
    this.pointOfOrd = pointOfOrd;
    this.candidates = candidates;
  }

  /** Returns the distance of the point with the given ord from each of the target's foci. */
  double[] measure(int ord) throws IOException {
    double[] distances = measured.get(ord);
    if (distances == null) {
      distances = candidates.measureNow((int) pointOfOrd.get(ord));
      measured.put(ord, distances);
    }
    return distances;
  }

  boolean isMeasured(int ord) {
    return measured.containsKey(ord);
  }
}
