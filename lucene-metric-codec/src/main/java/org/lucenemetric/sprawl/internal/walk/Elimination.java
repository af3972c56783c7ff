package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.graph.Clique;
import org.lucenemetric.sprawl.internal.graph.Priority;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Target;

/** Searches one clique: each point measured may eliminate any of those that are left. */
final class Elimination {
  private final Clique clique;
  private final int first;
  private final Candidates candidates;
  private final Limit limit;
  private final Target target;
  private final double absoluteError;
  private final @Nullable Footrule footrule;

  // For each of the target's foci, an interval for its distance from each point.
  private final double[][] lowers;
  private final double[][] uppers;

  private final double[] priorities;
  private final int[] left;
  private int leftCount;

  Elimination(Clique clique, int first, Target target, Candidates candidates) {
    this.clique = clique;
    this.first = first;
    this.candidates = candidates;
    this.limit = candidates.limit();
    this.target = target;
    this.absoluteError = target.metric().absoluteError();
    this.footrule = clique.priority == Priority.FOOTRULE ? new Footrule(clique.size) : null;
    this.lowers = new double[target.foci().size()][clique.size];
    this.uppers = new double[target.foci().size()][clique.size];
    this.priorities = new double[clique.size];
    this.left = new int[clique.size];
    for (double[] upper : uppers) {
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }
  }

  void run() throws IOException {
    for (int point = 0; point < clique.size; point++) {
      if (candidates.wants(first + point)) {
        left[leftCount++] = point;
      }
    }
    float[] radii = new float[clique.size];
    for (int step = 0; leftCount > 0; step++) {
      int centre = step < clique.pivots ? step : mostPromising();
      double[] distances = candidates.measureNow(first + centre);
      clique.readRadii(centre, radii);
      for (int focus = 0; focus < distances.length; focus++) {
        narrow(lowers[focus], uppers[focus], radii, distances[focus]);
      }
      eliminate(centre, radii, distances[0]);
      if (footrule != null) {
        footrule.rank(radii, distances[0], left, leftCount, priorities);
      }
    }
  }

  private int mostPromising() {
    int best = left[0];
    for (int i = 1; i < leftCount; i++) {
      best = priorities[left[i]] < priorities[best] ? left[i] : best;
    }
    return best;
  }

  private void narrow(double[] lower, double[] upper, float[] radii, double toCentre) {
    for (int i = 0; i < leftCount; i++) {
      int point = left[i];
      double least = Clique.minDistance(radii[point], toCentre, absoluteError);
      double most = Clique.maxDistance(radii[point], toCentre, absoluteError);
      lower[point] = least > lower[point] ? least : lower[point];
      upper[point] = most < upper[point] ? most : upper[point];
    }
  }

  /** Drops the centre, and each point that its intervals put out of the limit or surely within. */
  private void eliminate(int centre, float[] radii, double toCentre) throws IOException {

    double[] lower = new double[lowers.length];
    double[] upper = new double[lowers.length];
    int kept = 0;
    for (int i = 0; i < leftCount; i++) {
      int point = left[i];
      for (int focus = 0; focus < lower.length; focus++) {
        lower[focus] = lowers[focus][point];
        upper[focus] = uppers[focus][point];
      }
      double bound = target.minRemoteness(lower, upper);
      if (point == centre || bound > limit.get()) {
        continue;
      }
      if (limit.canSkipMeasuring() && target.maxRemoteness(lower, upper) <= limit.get()) {
        candidates.acceptUnmeasured(first + point, 1);
        continue;
      }
      left[kept++] = point;
      if (clique.priority == Priority.MAX) {
        priorities[point] = bound;
      } else if (clique.priority == Priority.SUM) {
        priorities[point] += target.isBall() ? Math.abs(toCentre - radii[point]) : bound;
      }
    }
    leftCount = kept;
  }
}
