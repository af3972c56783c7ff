package org.lucenemetric.metric;

import java.util.Random;

/** A minimum similarity becomes a radius that is exact at the boundary. */
public class TestSimilarity extends MetricTestCase {

  public void testNineTenths() {
    Metric<byte[]> metric = Metrics.tanimoto(16);
    double nine = distance(metric, "ffc0", "ff80");
    double eight = distance(metric, "ffc0", "ff00");
    assertTrue(nine <= metric.radiusForSimilarity(0.9));
    assertTrue(nine > metric.radiusForSimilarity(Math.nextUp(0.9)));
    assertTrue(eight > metric.radiusForSimilarity(0.9));
    assertTrue(eight <= metric.radiusForSimilarity(0.8));
    assertTrue(distance(metric, "ffc0", "fe00") <= 0.3);
    assertEquals(0, metric.radiusForSimilarity(1), 0);
    assertEquals(1, metric.radiusForSimilarity(0), 0);
    assertTrue(metric.radiusForSimilarity(Double.MIN_VALUE) < 1);
  }

  public void testFractionsMatchIfAndOnlyIfTheyReachTheSimilarity() {
    Random random = fastRandom();
    for (int i = atLeast(3000); i > 0; i--) {
      int union = 1 + random.nextInt(random.nextBoolean() ? 30 : 262_096);
      int shared = random.nextInt(union + 1);
      double similarity = (double) shared / union;
      double distance = (double) (union - shared) / union;
      for (double asked :
          new double[] {
            similarity, Math.nextUp(similarity), Math.nextDown(similarity), random.nextDouble()
          }) {
        if (asked >= 0 && asked <= 1) {
          assertEquals(
              shared + "/" + union + " at " + asked,
              similarity >= asked,
              distance <= Metrics.jaccard().radiusForSimilarity(asked));
        }
      }
    }
  }

  public void testCosinesAreInclusive() {
    Metric<float[]> metric = Metrics.angular(3);
    assertBoundary(metric, 1, "1,2,3", "7,14,21");
    assertBoundary(metric, 0, "1,2,3", "3,0,-1");
    assertBoundary(metric, 0.5, "1,1,0", "0,1,1");
    assertBoundary(metric, 0.6, "1,0,0", "3,4,0");
    assertBoundary(metric, 0.96, "4,3,0", "3,4,0");
    assertBoundary(metric, -0.8, "1,0,0", "-4,3,0");
    assertBoundary(metric, -1, "1,2,3", "-7,-14,-21");
  }

  private static void assertBoundary(Metric<float[]> metric, double cosine, String a, String b) {
    double angle = distance(metric, a, b);
    assertTrue(angle <= metric.radiusForSimilarity(cosine));
    assertTrue(cosine == 1 || angle > metric.radiusForSimilarity(cosine + 1e-13));
  }

  public void testJaroWinklerIsInclusive() {
    assertJaroWinkler(41 / 45.0, "Northfield", "Northfield Trading");
    assertJaroWinkler(13 / 15.0, "Northfield", "Southfield");
    assertJaroWinkler(0.95, "Velmar", "Vlemar");
    assertJaroWinkler(0, "ab", "ba");
    assertJaroWinkler(0, "", "a");
    assertJaroWinkler(1, "", "");
    // Jaro is 7/10, which rapidfuzz rounds to more, and so gives the bonus.
    assertJaroWinkler(0.79, "abcde", "abcxyz");
    assertEquals(0, Metrics.jaroWinklerFolded().distance("TROMSØ", "tromso"), 0);
    assertRefused(() -> Metrics.jaroWinkler().parse("a".repeat(2049)), "2048", "2049");
    assertRefused(() -> Metrics.jaroWinkler().radiusForSimilarity(1.1), "from 0 to 1");
  }

  private static void assertJaroWinkler(double similarity, String a, String b) {
    Metric<String> metric = Metrics.jaroWinkler();
    assertEquals(1 - similarity, metric.distance(a, b), 0);
    assertTrue(metric.distance(a, b) <= metric.radiusForSimilarity(similarity));
    assertTrue(
        similarity == 1 || metric.distance(a, b) > metric.radiusForSimilarity(similarity + 1e-15));
  }

  public void testBadSimilarities() {
    assertRefused(() -> Metrics.jaccard().radiusForSimilarity(-0.1), "from 0 to 1, but got -0.1");
    assertRefused(() -> Metrics.tanimoto(8).radiusForSimilarity(Double.NaN), "NaN");
    assertRefused(() -> Metrics.angular(2).radiusForSimilarity(1.1), "from -1 to 1");
    assertRefused(() -> Metrics.levenshtein().radiusForSimilarity(0.5), "has no similarity");
  }
}
