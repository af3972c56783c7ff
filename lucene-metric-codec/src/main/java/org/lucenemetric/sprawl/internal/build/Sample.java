package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/**
 * A few of a group's points with all the distances between them, from which to choose foci. Its
 * size is about the square root of the group's, so it costs about as much as measuring one focus.
 */
public final class Sample {
  private final int[] ords;
  private final double[][] distances;

  /** Samples enough points to choose so many foci from. */
  public Sample(Group group, int foci) throws IOException {
    int size = group.size();
    int wanted = 2 * foci + Math.min(128, (int) Math.sqrt(2.0 * size));
    this.ords = new int[Math.min(size, wanted)];
    this.distances = new double[ords.length][ords.length];
    Values values = group.graph().values();
    for (int i = 0; i < ords.length; i++) {
      int from = (int) ((long) i * size / ords.length);
      int to = (int) ((i + 1L) * size / ords.length);
      ords[i] = group.ord(from + group.random().nextInt(to - from));
      Kernel kernel = values.kernel(group.graph().metric(), ords[i]);
      for (int j = 0; j < i; j++) {
        distances[i][j] = values.distance(kernel, ords[j]);
        distances[j][i] = distances[i][j];
      }
    }
  }

  /** Measures a group from the sampled point whose distances are the most spread out. */
  public static Focus vantagePoint(Group group) throws IOException {
    Sample sample = new Sample(group, 1);
    return group.measure(sample.ords[sample.widest()]);
  }

  /**
   * Returns two ords for which the first distance plus {@code sign} times the second varies most.
   */
  public int[] pair(float sign) {
    int first = widest();
    int second =
        greatest(
            i -> i == first ? -1 : spread(i, j -> distances[first][j] + sign * distances[i][j]));
    return new int[] {ords[first], ords[second]};
  }

  /** Returns the distinct ords of so many points, each in the middle of a cluster of its own. */
  int[] centres(int count) {
    int[] centres = new int[Math.min(count, ords.length)];
    double[] reach = new double[ords.length];
    Arrays.fill(reach, Double.MAX_VALUE);
    boolean[] taken = new boolean[ords.length];
    // Taking the farthest point each time finds one in every cluster, but on its rim. Each centre
    // then moves to the medoid of its cluster.
    int[] owners = new int[ords.length];
    for (int centre = 0; centre < centres.length; centre++) {
      int next = centre == 0 ? widest() : greatest(i -> taken[i] ? -1 : reach[i]);
      for (int i = 0; i < ords.length; i++) {
        if (i == next || (!taken[i] && distances[next][i] < reach[i])) {
          reach[i] = distances[next][i];
          owners[i] = centre;
        }
      }
      taken[next] = true;
      centres[centre] = next;
    }
    for (int round = 0; round < 2; round++) {
      Arrays.setAll(centres, centre -> medoid(owners, centres[centre]));
      Arrays.setAll(owners, i -> nearest(centres, i));
    }
    return Arrays.stream(centres).map(i -> ords[i]).toArray();
  }

  private int medoid(int[] owners, int member) {
    int best = member;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ords.length; i++) {
      if (owners[i] == owners[member]) {
        double sum = 0;
        for (int j = 0; j < ords.length; j++) {
          sum += owners[j] == owners[member] ? distances[i][j] : 0;
        }
        best = sum < least ? i : best;
        least = Math.min(least, sum);
      }
    }
    return best;
  }

  /** A centre always belongs to its own cluster, so the centres stay distinct. */
  private int nearest(int[] centres, int point) {
    int best = 0;
    for (int centre = 0; centre < centres.length; centre++) {
      if (centres[centre] == point) {
        return centre;
      } else if (distances[point][centres[centre]] < distances[point][centres[best]]) {
        best = centre;
      }
    }
    return best;
  }

  private int widest() {
    return greatest(i -> spread(i, j -> distances[i][j]));
  }

  /** Returns the summed deviation of a key from its mean, over all points but one. */
  private double spread(int except, IntToDoubleFunction key) {
    double mean = 0;
    for (int j = 0; j < ords.length; j++) {
      mean += j == except ? 0 : key.applyAsDouble(j) / (ords.length - 1);
    }
    double spread = 0;
    for (int j = 0; j < ords.length; j++) {
      spread += j == except ? 0 : Math.abs(key.applyAsDouble(j) - mean);
    }
    return spread;
  }

  private int greatest(IntToDoubleFunction score) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < ords.length; i++) {
      double next = score.applyAsDouble(i);
      if (next > most) {
        most = next;
        best = i;
      }
    }
    return best;
  }
}
