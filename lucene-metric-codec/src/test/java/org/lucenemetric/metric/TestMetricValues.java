package org.lucenemetric.metric;

import java.util.List;
import java.util.Set;

/** Known answers, text forms, and the values that are refused. */
public class TestMetricValues extends MetricTestCase {

  private static void assertDistance(double expected, String metric, String a, String b) {
    assertEquals(expected, distance(Metrics.forName(metric), a, b), 0);
  }

  private static void assertUnreadable(String metric, String text, String phrase) {
    assertRefused(() -> Metrics.forName(metric).parse(text), metric, phrase);
  }

  public void testCodes() {
    String zero = "0000000000000000";
    assertDistance(8, "hamming:64", zero, "00000000000000ff");
    assertDistance(8, "hamming:64", zero, "0101010101010101");
    assertDistance(9, "hamming:64", zero, "00000000000001FF");
    assertDistance(1, "hamming:64", zero, "8000000000000000");
    assertDistance(64, "hamming:64", zero, "ffffffffffffffff");
    assertDistance(1, "hamming:2000", "0".repeat(500), "0".repeat(499) + "1");
    assertDistance(8, "hamming:3", "00", "ff");
    assertUnreadable("hamming:64", "abc", "expected 16 hex digits, but got 3");
    assertUnreadable("hamming:8", "g0", "hexadecimal");
    assertUnreadable("hamming:8", "١١", "hexadecimal");
    assertRefused(() -> Metrics.hamming(64).distance(new byte[8], new byte[9]), "8 bytes", "9");
  }

  public void testEdits() {
    assertDistance(2, "levenshtein", "warehouse", "wherehouse");
    assertDistance(3, "levenshtein", "warehouse", "werehaus");
    assertDistance(5, "levenshtein", "warehouse", "lighthouse");
    assertDistance(1, "damerau", "ca", "ac");
    assertDistance(2, "damerau", "ca", "abc");
    assertDistance(1, "levenshtein", "a\uD842\uDFB7", "ab");
    assertDistance(0, "levenshtein", "cafe\u0301", "caf\u00e9");
    assertDistance(1, "levenshtein", "a ", "a");
    assertUnreadable("levenshtein", "a\uD842", "unpaired surrogate at index 1");
    assertUnreadable("damerau:fold", "\uDFB7\uD842", "unpaired surrogate at index 0");
  }

  public void testFolding() {
    assertDistance(0, "levenshtein:fold", "TROMSØ Łódź Straße Œuvre", "tromso lodz strasse oeuvre");
    assertDistance(0, "levenshtein:fold", "İstanbul Đà Nẵng l’Aquila", "istanbul da nang l'aquila");
    assertDistance(0, "levenshtein:fold", "ΟΔΌΣ МОСКВА q\u0323", "οδος москва q");
    assertDistance(1, "levenshtein:fold", "が", "か");
    assertDistance(1, "levenshtein:fold", "한", "글");
    assertDistance(1, "damerau:fold", "Ålesnud", "alesund");
    for (String spelling : List.of("Tromsø", "tromso", "", "\u0301")) {
      byte[] bytes = Metrics.levenshteinFolded().encode(spelling);
      assertEquals(spelling, Metrics.levenshteinFolded().decode(bytes, 0, bytes.length));
    }
  }

  public void testMismatches() {
    assertDistance(1, "mismatches", "ACGTACGT", "ACGTACGA");
    assertDistance(8, "mismatches", "ACGTACGT", "CGTACGTA");
    assertDistance(3, "mismatches", "ACGT", "ACCTAA");
    assertDistance(1, "mismatches", "a\uD842\uDFB7c", "abc");
    assertDistance(0, "mismatches", "cafe\u0301", "caf\u00e9");
    assertUnreadable("hamming:32", "ACGTACGT", "'mismatches'");
    assertUnreadable("hamming:8", "ACGTACGT", "'mismatches'");
    assertRefused(() -> Metrics.forName("hamming"), "hamming:BITS", "'mismatches'");
  }

  public void testSets() {
    assertDistance(0, "jaccard", "", "[]");
    assertDistance(1, "jaccard", "", "5");
    assertDistance(0, "tanimoto:8", "00", "00");
    assertDistance(1, "tanimoto:8", "00", "20");
    assertEquals(Set.of("a", "b", "c"), Metrics.jaccard().parse(" a,b\t, c a,"));
    assertEquals(
        Set.of("new york", "", "é\n\"/"),
        Metrics.jaccard().parse("[ \"new york\", \"\", \"\\u00e9\\n\\\"\\/\" ] "));
    assertEquals("a b", Metrics.jaccard().format(Set.of("b", "a")));
    assertEquals("[\"[a\"]", Metrics.jaccard().format(Set.of("[a")));
    for (String text : List.of("[", "[a]", "[\"a\",]", "[\"a\"] b", "[\"a", "[\"\\x\"]", "[1]")) {
      assertUnreadable("jaccard", text, "JSON array");
    }
    assertUnreadable("jaccard", "[\"\\ud800\"]", "unpaired surrogate");
  }

  public void testVectors() {
    assertDistance(1.4142135623730951, "euclidean:2", "3,3", "[4, 4]");
    assertDistance(7, "manhattan:2", "0,0", "+3.,-.4e1");
    assertDistance(4, "chebyshev:2", "0,0", "3,-4");
    assertDistance(2.0 * Float.MAX_VALUE, "euclidean:1", "3.4028235e38", "-3.4028235e38");
    assertEquals("1,2.5,-0", Metrics.euclidean(3).format(new float[] {1, 2.5f, -0f}));
    for (String text :
        List.of("1f", "1d", "0x1p3", "NaN", "Infinity", "١", "1e", ".", "1 2", "[1")) {
      assertUnreadable("euclidean:1", text, "not a finite decimal number");
    }
    assertUnreadable("euclidean:1", "1e39", "too large");
    assertUnreadable("euclidean:2", "1,2,", "expected 2 comma-separated numbers, but got 3");
    assertUnreadable("euclidean:2", "[]", "but got 0");
    assertRefused(() -> Metrics.manhattan(2).distance(new float[2], new float[3]), "2", "3");
  }

  public void testAngles() {
    assertDistance(0, "angular:3", "1,1,1", "1,1,1");
    assertDistance(Math.PI, "angular:3", "1,1,1", "-2,-2,-2");
    assertDistance(Math.PI / 2, "angular:2", "1,0", "0,5");
    assertUnreadable("angular:2", "0,-0", "zero vector");
    assertRefused(
        () -> Metrics.angular(2).encode(new float[] {1, Float.NaN}), "component 1 is NaN");
    assertRefused(() -> Metrics.angular(1).encode(new float[] {Float.POSITIVE_INFINITY}), "finite");
  }

  public void testHistograms() {
    assertDistance(1, "jensen-shannon:2", "1,0", "0,1");
    assertDistance(0, "jensen-shannon:3", "1,0,3", "2,0,6");
    assertEquals(0.557923, distance(Metrics.jensenShannon(2), "1,0", "0.5,0.5"), 1e-6);
    assertUnreadable("jensen-shannon:2", "2,-1", "component 1 is -1.0");
    assertUnreadable("jensen-shannon:2", "0,0", "zero vector");
  }

  public void testPlaces() {
    assertEquals(20_015_114.4, distance(Metrics.haversine(), "8,10", "-8,-170"), 0.05);
    assertEquals(22_239.0, distance(Metrics.haversine(), "0,179.9", "0, -179.9"), 0.05);
    assertDistance(0, "haversine", "0,180", "0,-180");
    assertDistance(0, "haversine", "90,12", "90,-77");
    assertUnreadable("haversine", "90.1,0", "latitude must be from -90 to 90, but got 90.1");
    assertUnreadable("haversine", "0,1e999", "longitude must be from -180 to 180");
    assertRefused(() -> new LatLon(Double.NaN, 0), "latitude");
  }

  public void testSizeLimits() {
    assertEquals(32_760, Metrics.euclidean(8190).encode(new float[8190]).length);
    assertEquals(32_762, Metrics.hamming(262_096).encode(new byte[32_762]).length);
    assertDistance(2, "damerau", "ab".repeat(16_381), "ba".repeat(16_381));
    assertRefused(() -> Metrics.euclidean(8191), "dimensions must be from 1 to 8190, but got 8191");
    assertRefused(() -> Metrics.tanimoto(262_097), "bits must be from 1 to 262096");
    assertUnreadable("levenshtein", "a".repeat(32_763), "at most 32762 bytes");
    assertUnreadable("levenshtein", "e\u0301".repeat(100_000), "at most 32762 bytes");
    assertUnreadable("levenshtein:fold", "A".repeat(16_381), "at most 32762 bytes");
    assertUnreadable("jaccard", "a".repeat(32_759), "at most 32762 bytes");
  }
}
