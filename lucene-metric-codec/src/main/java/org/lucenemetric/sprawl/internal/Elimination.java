package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Searches one clique: each point measured may eliminate any of those that are left. */
final class Elimination {
  /** The footrule ranks this many points at most; each costs a pass over the rest at every step. */
  private static final int MAX_RANKED = 24;

  private final Clique clique;
  private final int first;
  private final Visitor visitor;
  private final double absoluteError;

  // For each point, an interval for its distance from each of the target's foci.
  private final double[][] lower;
  private final double[][] upper;

  private final double[] priorities;
  private final int[] left;
  private int leftCount;

  // For the footrule: the radii around the points ranked, and their distances from the query.
  private final List<float[]> ranked = new ArrayList<>();
  private final float[] rankedFromQuery = new float[MAX_RANKED];

  Elimination(Clique clique, int first, Visitor visitor) {
    this.clique = clique;
    this.first = first;
    this.visitor = visitor;
    this.absoluteError = visitor.target.space().absoluteError();
    this.lower = new double[clique.size][visitor.target.foci().size()];
    this.upper = new double[clique.size][visitor.target.foci().size()];
    this.priorities = new double[clique.size];
    this.left = new int[clique.size];
    for (int point = 0; point < clique.size; point++) {
      Arrays.fill(upper[point], Double.POSITIVE_INFINITY);
      if (visitor.wants(first + point)) {
        left[leftCount++] = point;
      }
    }
  }

  void run() throws IOException {
    for (int step = 0; leftCount > 0; step++) {
      int centre = step < clique.pivots ? step : mostPromising();
      double[] distances = visitor.measure(first + centre);
      float[] radii = clique.radii(centre);
      eliminate(centre, radii, distances);
      if (clique.priority == Priority.FOOTRULE && ranked.size() < MAX_RANKED) {
        rank(radii, distances[0]);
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

  private void eliminate(int centre, float[] radii, double[] distances) {
    int kept = 0;
    for (int i = 0; i < leftCount; i++) {
      int point = left[i];
      for (int focus = 0; focus < distances.length; focus++) {
        double least = Clique.minDistance(radii[point], distances[focus], absoluteError);
        double most = Clique.maxDistance(radii[point], distances[focus], absoluteError);
        lower[point][focus] = Math.max(lower[point][focus], least);
        upper[point][focus] = Math.min(upper[point][focus], most);
      }
      double bound = visitor.target.minRemoteness(lower[point], upper[point]);
      if (point != centre && bound <= visitor.limit()) {
        left[kept++] = point;
        if (clique.priority == Priority.MAX) {
          priorities[point] = bound;
        } else if (clique.priority == Priority.SUM) {
          priorities[point] += Math.abs(distances[0] - radii[point]);
        }
      }
    }
    leftCount = kept;
  }

  private void rank(float[] radii, double fromQuery) {
    rankedFromQuery[ranked.size()] = (float) fromQuery;
    ranked.add(radii);
    int[] queryRanks = ranks(rankedFromQuery);
    float[] fromPoint = new float[ranked.size()];
    for (int i = 0; i < leftCount; i++) {
      for (int j = 0; j < fromPoint.length; j++) {
        fromPoint[j] = ranked.get(j)[left[i]];
      }
      int[] pointRanks = ranks(fromPoint);
      // Differences in distance, scaled to below 1, break the many ties between permutations.
      double differences = 0;
      int footrule = 0;
      for (int j = 0; j < fromPoint.length; j++) {
        footrule += Math.abs(pointRanks[j] - queryRanks[j]);
        differences += Math.abs(fromPoint[j] - rankedFromQuery[j]);
      }
      priorities[left[i]] = footrule + differences / (1 + differences);
    }
  }

  private int[] ranks(float[] distances) {
    int[] ranks = new int[ranked.size()];
    for (int a = 0; a < ranks.length; a++) {
      for (int b = 0; b < a; b++) {
        ranks[distances[b] <= distances[a] ? a : b]++;
      }
    }
    return ranks;
  }
}
