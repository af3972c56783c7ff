package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Estimate;
import org.lucenemetric.sprawl.internal.root.RootCursor;

/** The way in where the index cannot serve a target: every point, in the order of the file. */
final class EveryPoint implements RootCursor {
  private final int points;
  private final Candidates candidates;
  private boolean done;

  EveryPoint(int points, Candidates candidates) {
    this.points = points;
    this.candidates = candidates;
  }

  @Override
  public double minUnreached() {
    return done ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  @Override
  public boolean advance() throws IOException {
    for (int point = 0; point < points; point++) {
      candidates.limit().step(Costs.BOUND);
      candidates.add(point, Double.NEGATIVE_INFINITY);
    }
    done = true;
    return true;
  }

  @Override
  public Estimate estimate() {
    return new Estimate(points, points * candidates.limit().valueCost());
  }
}
