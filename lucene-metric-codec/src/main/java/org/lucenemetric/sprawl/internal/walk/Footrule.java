package org.lucenemetric.sprawl.internal.walk;

import java.util.Arrays;

/**
 * The priority of iAESA. The query and each point of a clique rank the measured points by distance,
 * and the point whose ranks differ least from the query's, in sum, goes next.
 */
final class Footrule {
  /** The most points to rank, as each adds to the cost of every later step. */
  private static final int MAX_RANKED = 16;

  /** The index that stands for the query, after the clique's points. */
  private final int query;

  // Indexed by ranked point, and then by a point of the clique or the query: the distance between
  // the two, and the rank of the first as the second sees it.
  private final float[][] distances = new float[MAX_RANKED][];
  private final byte[][] ranks = new byte[MAX_RANKED][];
  private int ranked;

  Footrule(int points) {
    this.query = points;
  }

  /** Ranks a newly measured point, and sets the priorities of the points that are left. */
  void rank(float[] radii, double fromQuery, int[] left, int count, double[] priorities) {
    if (ranked == MAX_RANKED) {
      return;
    }
    distances[ranked] = Arrays.copyOf(radii, query + 1);
    distances[ranked][query] = (float) Math.min(Float.MAX_VALUE, fromQuery);
    ranks[ranked] = new byte[query + 1];
    insert(query);
    for (int i = 0; i < count; i++) {
      insert(left[i]);
      priorities[left[i]] = priority(left[i]);
    }
    ranked++;
  }

  private void insert(int point) {
    for (int other = 0; other < ranked; other++) {
      ranks[distances[other][point] <= distances[ranked][point] ? ranked : other][point]++;
    }
  }

  /** Differences in distance, scaled to below 1, break the many ties between permutations. */
  private double priority(int point) {
    int footrule = 0;
    double differences = 0;
    for (int other = 0; other <= ranked; other++) {
      footrule += Math.abs(ranks[other][point] - ranks[other][query]);
      differences += Math.abs(distances[other][point] - distances[other][query]);
    }
    return footrule + differences / (1 + differences);
  }
}
