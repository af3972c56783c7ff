package org.lucenemetric.metric;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.lucenemetric.fixtures.ClockMetric;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.internal.Kernel;

/** Distances equal their definitions, and kernels equal distances under any limit. */
public class TestKernels extends MetricTestCase {

  public void testKernelsEqualDistances() {
    Random random = fastRandom();
    for (RandomValues<?> values : builtIns(random)) {
      checkKernels(random, values);
    }
    checkKernels(random, new RandomValues<>(new ClockMetric(), r -> r.nextDouble(24)));
  }

  private static <T> void checkKernels(Random random, RandomValues<T> values) {
    Metric<T> metric = values.metric();
    List<T> sample = values.list(random, atLeast(25));
    for (T a : sample.subList(0, 12)) {
      Kernel kernel = Slice.of(random, metric, a).kernel(metric);
      for (T b : sample) {
        double d = metric.distance(a, b);
        assertEquals(metric.name(), Double.valueOf(d), Double.valueOf(metric.distance(b, a)));
        Slice slice = Slice.of(random, metric, b);
        double[] limits = {
          d, Math.nextDown(d), d * random.nextDouble(2), 0, -1, -INFINITY, 1e300, INFINITY
        };
        for (double limit : limits) {
          slice.assertMeasured(metric.name(), kernel, d, limit);
        }
      }
    }
  }

  public void testAxioms() {
    Random random = fastRandom();
    for (RandomValues<?> values : builtIns(random)) {
      checkAxioms(random, values);
    }
  }

  private static <T> void checkAxioms(Random random, RandomValues<T> values) {
    List<T> sample = values.list(random, atLeast(25));
    assertEquals(Optional.empty(), MetricCheck.findViolation(values.metric(), sample));
    for (T value : sample) {
      assertEquals(0, values.metric().distance(value, value), 0);
    }
  }

  public void testEveryPairOfShortStrings() {
    List<String> strings = new ArrayList<>(List.of(""));
    for (int i = 0; strings.get(i).length() < (TEST_NIGHTLY ? 7 : 5); i++) {
      for (String letter : List.of("a", "b", "é")) {
        strings.add(strings.get(i) + letter);
      }
    }
    Random random = fastRandom();
    for (String a : strings) {
      if (a.isEmpty() || a.startsWith("a")) {
        checkEdits(random, a, strings);
      }
    }
  }

  public void testEditsAcrossBlockBoundaries() {
    Random random = fastRandom();
    for (int round = atLeast(40); round > 0; round--) {
      String letters = List.of("ab", "abcd", "abcdefghijkl", "\0aé語я").get(random.nextInt(4));
      int length =
          random.nextBoolean()
              ? 64 * random.nextInt(1, 4) + random.nextInt(-2, 3)
              : random.nextInt(200);
      StringBuilder text = new StringBuilder();
      random.ints(length, 0, letters.length()).forEach(i -> text.append(letters.charAt(i)));
      String original = text.toString();
      List<String> drifting = new ArrayList<>(List.of("", original.substring(length / 2)));
      for (int edits = 1; edits < 100; edits *= 2) {
        for (int i = 0; i < edits && text.length() > 2; i++) {
          int at = random.nextInt(text.length() - 2);
          char moved = text.charAt(at);
          switch (random.nextInt(3)) {
            case 0 -> text.deleteCharAt(at);
            case 1 -> text.insert(at, letters.charAt(random.nextInt(letters.length())));
            default -> text.deleteCharAt(at).insert(at + 1 + random.nextInt(2), moved);
          }
        }
        drifting.add(text.toString());
      }
      checkEdits(random, original, drifting);
    }
  }

  private static void checkEdits(Random random, String a, List<String> others) {
    Kernel plain = Slice.of(random, Metrics.levenshtein(), a).kernel(Metrics.levenshtein());
    Kernel damerau = Slice.of(random, Metrics.damerau(), a).kernel(Metrics.damerau());
    Kernel osa = Slice.of(random, Metrics.osa(), a).kernel(Metrics.osa());
    for (String b : others) {
      Slice slice = Slice.of(random, Metrics.levenshtein(), b);
      checkEdits("levenshtein " + a + " " + b, plain, slice, Naive.edits(a, b, false));
      checkEdits("damerau " + a + " " + b, damerau, slice, Naive.edits(a, b, true));
      checkEdits("osa " + a + " " + b, osa, slice, Naive.osa(a, b));
    }
  }

  private static void checkEdits(String what, Kernel kernel, Slice slice, int d) {
    for (double limit : new double[] {d - 2, d - 1, d - 0.5, d, d + 1, d + 2, d / 2, INFINITY}) {
      slice.assertMeasured(what, kernel, d, limit);
    }
  }

  /** The best path runs along an edge of the band, and swaps there, also across two blocks. */
  public void testSwapsAtTheEdgeOfTheBand() {
    Random random = fastRandom();
    for (int drift : new int[] {0, 1, 29, 30, 31, 32, 40}) {
      String shared =
          random.ints(154, 'a', 'z').mapToObj(Character::toString).collect(Collectors.joining());
      String padding = "z".repeat(drift);
      List<String> others = new ArrayList<>();
      for (int at : new int[] {0, 62, 63, 64, 63 - drift, 127 - drift, shared.length() - 2}) {
        StringBuilder swapped = new StringBuilder(shared);
        swapped.deleteCharAt(at).insert(at + 1, shared.charAt(at));
        others.addAll(List.of(padding + swapped, swapped + padding, swapped.toString()));
      }
      checkEdits(random, shared + padding.toUpperCase(Locale.ROOT), others);
      checkEdits(random, padding.toUpperCase(Locale.ROOT) + shared, others);
    }
  }

  public void testMismatches() {
    for (String letters : List.of("ACGT", "\0\u007Fa", "aéè語\uD842\uDFB7")) {
      for (int length : new int[] {9, 40, 300}) {
        compare(
            RandomValues.strings(fastRandom(), Metrics.mismatches(), letters, length),
            Naive::mismatches,
            0,
            0);
      }
    }
  }

  public void testJaroWinkler() {
    for (String letters : List.of("ab", "abcdefgh", "\0aéè語\uD842\uDFB7")) {
      for (int length : new int[] {3, 9, 150}) {
        compare(
            RandomValues.strings(fastRandom(), Metrics.jaroWinkler(), letters, length),
            (a, b) -> 1 - Naive.jaroWinkler(a, b),
            0,
            1e-15);
      }
    }
  }

  public void testBitsAndSets() {
    Random random = fastRandom();
    for (int bits : new int[] {1, 56, 64, 65, 128, 2000, random.nextInt(1, 3000)}) {
      compare(RandomValues.codes(random, Metrics.hamming(bits), bits), Naive::hamming, 0, 0);
      compare(RandomValues.codes(random, Metrics.tanimoto(bits), bits), Naive::tanimoto, 0, 0);
    }
    compare(RandomValues.sets(random, 4), Naive::jaccard, 0, 0);
    compare(RandomValues.sets(random, 100), Naive::jaccard, 0, 0);
    // No two of these 2,000 tokens share a hash.
    compare(
        new RandomValues<>(Metrics.jaccardHashed(), RandomValues.sets(random, 100).generator()),
        Naive::jaccard,
        0,
        0);
  }

  public void testVectors() {
    Random random = fastRandom();
    for (int n : new int[] {1, 7, 8, random.nextInt(9, 100)}) {
      compareVectors(Metrics.euclidean(n), n, (a, b) -> Naive.minkowski(a, b, 2));
      compareVectors(Metrics.manhattan(n), n, (a, b) -> Naive.minkowski(a, b, 1));
      compareVectors(Metrics.chebyshev(n), n, (a, b) -> Naive.minkowski(a, b, INFINITY));
      compareVectors(Metrics.angular(n), n, Naive::angle);
      // The naive sum cancels, and its root magnifies what is left.
      Metric<float[]> histograms = Metrics.jensenShannon(n);
      compare(RandomValues.vectors(random, histograms, n, false), Naive::jensenShannon, 1e-9, 3e-8);
    }
  }

  private static void compareVectors(
      Metric<float[]> metric, int n, ToDoubleBiFunction<float[], float[]> naive) {
    compare(
        RandomValues.vectors(fastRandom(), metric, n, true), naive, 1e-13, metric.absoluteError());
    compare(extremeVectors(fastRandom(), metric, n, true), naive, 1e-13, metric.absoluteError());
  }

  public void testNearlyEqualHistogramsKeepTheirDigits() {
    for (float nudge = 0x1p-12f; nudge >= 0x1p-23f; nudge /= 2) {
      float[] tilted = {1 + nudge, 1 - nudge};
      double expected = nudge / Math.sqrt(8 * Math.log(2));
      assertEquals(
          expected, Metrics.jensenShannon(2).distance(new float[] {1, 1}, tilted), expected * 1e-7);
    }
  }

  public void testPlaces() {
    compare(RandomValues.places(fastRandom()), Naive::greatCircle, 1e-14, 2e-8);
    compare(extremePlaces(fastRandom()), Naive::greatCircle, 1e-14, 2e-8);
  }

  private static <T> void compare(
      RandomValues<T> values, ToDoubleBiFunction<T, T> naive, double relative, double absolute) {
    Random random = fastRandom();
    for (int i = atLeast(60); i > 0; i--) {
      T a = values.next(random);
      T b = values.next(random);
      double expected = naive.applyAsDouble(a, b);
      assertEquals(
          values.toString(),
          expected,
          values.metric().distance(a, b),
          expected * relative + absolute);
    }
  }
}
