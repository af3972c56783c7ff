package org.lucenemetric.metric;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The definitions, written as plainly as possible and sharing nothing with the kernels. */
public final class Naive {
  private Naive() {}

  /** The full table; with swaps, Lowrance and Wagner's recurrence. */
  public static int edits(String first, String second, boolean swaps) {
    int[] a = first.codePoints().toArray();
    int[] b = second.codePoints().toArray();
    int[][] table = new int[a.length + 1][b.length + 1];
    Arrays.setAll(table[0], j -> j);
    Map<Integer, Integer> lastRow = new HashMap<>();
    for (int i = 1; i <= a.length; i++) {
      table[i][0] = i;
      int l = 0;
      for (int j = 1; j <= b.length; j++) {
        boolean same = a[i - 1] == b[j - 1];
        int best = Math.min(table[i - 1][j], table[i][j - 1]) + 1;
        best = Math.min(best, table[i - 1][j - 1] + (same ? 0 : 1));
        int k = swaps ? lastRow.getOrDefault(b[j - 1], 0) : 0;
        if (k > 0 && l > 0) {
          best = Math.min(best, table[k - 1][l - 1] + (i - k - 1) + 1 + (j - l - 1));
        }
        table[i][j] = best;
        l = same ? j : l;
      }
      lastRow.put(a[i - 1], i);
    }
    return table[a.length][b.length];
  }

  /** The full table, in which swapped letters may not be edited again. */
  public static int osa(String first, String second) {
    int[] a = first.codePoints().toArray();
    int[] b = second.codePoints().toArray();
    int[][] table = new int[a.length + 1][b.length + 1];
    Arrays.setAll(table[0], j -> j);
    for (int i = 1; i <= a.length; i++) {
      table[i][0] = i;
      for (int j = 1; j <= b.length; j++) {
        int best = Math.min(table[i - 1][j], table[i][j - 1]) + 1;
        best = Math.min(best, table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
        boolean swap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
        table[i][j] = swap ? Math.min(best, table[i - 2][j - 2] + 1) : best;
      }
    }
    return table[a.length][b.length];
  }

  /** The similarity, by the textbook's two passes. */
  public static double jaroWinkler(String first, String second) {
    int[] a = first.codePoints().toArray();
    int[] b = second.codePoints().toArray();
    int window = Math.max(0, Math.max(a.length, b.length) / 2 - 1);
    boolean[] taken = new boolean[b.length];
    List<Integer> inA = new ArrayList<>();
    for (int i = 0; i < a.length; i++) {
      for (int j = Math.max(0, i - window); j < Math.min(b.length, i + window + 1); j++) {
        if (!taken[j] && a[i] == b[j]) {
          taken[j] = true;
          inA.add(a[i]);
          break;
        }
      }
    }
    int[] inB = IntStream.range(0, b.length).filter(j -> taken[j]).map(j -> b[j]).toArray();
    double m = inB.length;
    if (m == 0) {
      return first.equals(second) ? 1 : 0;
    }
    long transpositions =
        IntStream.range(0, inB.length).filter(i -> inB[i] != inA.get(i)).count() / 2;
    double jaro = (m / a.length + m / b.length + (m - transpositions) / m) / 3;
    int mismatch = Arrays.mismatch(a, b);
    return jaro > 0.7 ? jaro + Math.min(4, mismatch < 0 ? 4 : mismatch) * 0.1 * (1 - jaro) : jaro;
  }

  /** Tries every pairing of the words of two folded texts, which are parted by spaces. */
  public static double words(String first, String second) {
    return pairing(List.of(first.split(" ", -1)), List.of(second.split(" ", -1)));
  }

  private static int pairing(List<String> a, List<String> b) {
    if (a.isEmpty()) {
      return b.stream().mapToInt(word -> edits(word, "", false)).sum();
    }
    List<String> rest = a.subList(1, a.size());
    int best = edits(a.get(0), "", false) + pairing(rest, b);
    for (int i = 0; i < b.size(); i++) {
      List<String> others = new ArrayList<>(b);
      best = Math.min(best, edits(a.get(0), others.remove(i), false) + pairing(rest, others));
    }
    return best;
  }

  public static double mismatches(String first, String second) {
    int[] a = first.codePoints().toArray();
    int[] b = second.codePoints().toArray();
    return IntStream.range(0, Math.max(a.length, b.length))
        .filter(i -> i >= a.length || i >= b.length || a[i] != b[i])
        .count();
  }

  public static double hamming(byte[] a, byte[] b) {
    return new BigInteger(1, a).xor(new BigInteger(1, b)).bitCount();
  }

  public static double tanimoto(byte[] a, byte[] b) {
    int union = new BigInteger(1, a).or(new BigInteger(1, b)).bitCount();
    return union == 0 ? 0 : hamming(a, b) / union;
  }

  public static double jaccard(Set<String> a, Set<String> b) {
    long shared = a.stream().filter(b::contains).count();
    long union = a.size() + b.size() - shared;
    return union == 0 ? 0 : (double) (union - shared) / union;
  }

  public static double minkowski(float[] a, float[] b, double power) {
    double sum = 0;
    double greatest = 0;
    for (int i = 0; i < a.length; i++) {
      double difference = Math.abs((double) a[i] - b[i]);
      sum += Math.pow(difference, power);
      greatest = Math.max(greatest, difference);
    }
    return Double.isInfinite(power) ? greatest : Math.pow(sum, 1 / power);
  }

  /** Exact dot products, and Lagrange's identity for the sine. */
  public static double angle(float[] a, float[] b) {
    BigDecimal dot = dot(a, b);
    BigDecimal cross = dot(a, a).multiply(dot(b, b)).subtract(dot.multiply(dot));
    return Math.atan2(Math.sqrt(cross.doubleValue()), dot.doubleValue());
  }

  private static BigDecimal dot(float[] a, float[] b) {
    return IntStream.range(0, a.length)
        .mapToObj(i -> new BigDecimal((double) a[i] * b[i]))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public static double jensenShannon(float[] a, float[] b) {
    double totalA = minkowski(a, new float[a.length], 1);
    double totalB = minkowski(b, new float[b.length], 1);
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double p = a[i] / totalA;
      double q = b[i] / totalB;
      sum += p == 0 ? 0 : p * Math.log(2 * p / (p + q));
      sum += q == 0 ? 0 : q * Math.log(2 * q / (p + q));
    }
    return Math.sqrt(Math.max(0, sum) / (2 * Math.log(2)));
  }

  /** Vincenty's formula for a sphere, which is well conditioned everywhere. */
  public static double greatCircle(LatLon a, LatLon b) {
    double from = Math.toRadians(a.latitude());
    double to = Math.toRadians(b.latitude());
    double east = Math.toRadians(a.longitude() - b.longitude());
    double across = Math.cos(to) * Math.cos(east);
    double north = Math.cos(from) * Math.sin(to) - Math.sin(from) * across;
    double cosine = Math.sin(from) * Math.sin(to) + Math.cos(from) * across;
    return 6_371_008.8 * Math.atan2(Math.hypot(Math.cos(to) * Math.sin(east), north), cosine);
  }
}
