package org.lucenemetric.bench.rival;

import java.util.Comparator;
import java.util.List;
import org.lucenemetric.metric.LatLon;

/**
 * Compares places as points on a unit sphere, sorted by latitude so that most pairs are skipped.
 */
public final class PlaceScan {
  private static final double EARTH_METRES = 6_371_008.8;

  private PlaceScan() {}

  /** Compares each pair of like latitude once, and returns how many are within the radius. */
  public static long pairsWithin(List<LatLon> places, int metres) {
    List<LatLon> sorted =
        places.stream().sorted(Comparator.comparingDouble(LatLon::latitude)).toList();
    double[] x = new double[sorted.size()];
    double[] y = new double[x.length];
    double[] z = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double latitude = Math.toRadians(sorted.get(i).latitude());
      double longitude = Math.toRadians(sorted.get(i).longitude());
      x[i] = Math.cos(latitude) * Math.cos(longitude);
      y[i] = Math.cos(latitude) * Math.sin(longitude);
      z[i] = Math.sin(latitude);
    }
    double chord = 2 * Math.sin(metres / EARTH_METRES / 2);
    long pairs = 0;
    for (int a = 0; a < x.length; a++) {
      for (int b = a + 1; b < x.length && z[b] - z[a] <= chord; b++) {
        double dx = x[b] - x[a];
        double dy = y[b] - y[a];
        double dz = z[b] - z[a];
        pairs += dx * dx + dy * dy + dz * dz <= chord * chord ? 1 : 0;
      }
    }
    return pairs;
  }
}
