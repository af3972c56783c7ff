package org.lucenemetric.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.metric.Metric;

/** The similarity of texts, the metrics for names and barcodes, and a user's own. */
public class TestMetrics extends ToolTestCase {
  public void testSimilarityOfTexts() throws IOException {
    index(file("w.txt", "Alto\nAlpa\nAlp\nAlphabe\nAlphas\n"), "--field=w=levenshtein").succeeds();
    assertEquals(
        List.of("Alpa", "Alphas"), search("--value=Alpha", "--min-similarity=0.8").column("w"));
    // Alp is as near as Alphabe and comes first, but is too short to be similar enough.
    Object[] threeNearest = {"--min-similarity=0.7", "-k3"};
    List<String> expected = List.of("Alpa", "Alphas", "Alphabe");
    assertEquals(expected, search("--value=Alpha", threeNearest).column("w"));
    assertEquals(expected, match(file("q.txt", "Alpha"), threeNearest).column("hit_w"));
    run("advise", folder.resolve("w.txt"), "--field=w=damerau", "--min-similarity=0.8")
        .fails(2, "--radius");
  }

  public void testNamesInAnyOrder() throws IOException {
    Path names = file("n.csv", "first,last\nVelmar,Brindle\nSelma,Grindley\n");
    index(names, "--field=name=levenshtein:words@first,last").succeeds();
    assertEquals(List.of("0", "4"), search("--value=Brindle, Velmar").column("distance"));
  }

  public void testBarcodes() throws IOException {
    Path codes = file("codes.txt", "ACGTACGA\nCGTACGTA\n");
    index(codes, "--field=code=mismatches").succeeds();
    assertEquals(List.of("1", "8"), search("--value=ACGTACGT").column("distance"));
    index(codes, "--field=code=hamming:8").fails(1, "mismatches");
  }

  public void testOwnMetricIsCheckedAmongNeighbours() throws IOException {
    Files.createDirectories(folder.resolve("META-INF/services"));
    file("META-INF/services/" + Metric.class.getName(), SteepMetric.class.getName());
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (var withSteep = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(withSteep);
      assertSteepIsRefused();
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  private void assertSteepIsRefused() throws IOException {
    // Only three of many values break the triangle inequality, and they are far apart in the file.
    List<String> numbers = new ArrayList<>();
    for (int i = 0; i < 25_000; i++) {
      numbers.add(String.valueOf(100 * i));
    }
    numbers.add(12_000, "501");
    numbers.add("503");
    Path file = file("n.txt", String.join("\n", numbers));
    index(file, "--field=n=steep")
        .fails(1, "field n", "triangle inequality", "'503'", "--no-metric-check");
    assertFalse(Files.exists(index));

    Path few = file("n.txt", "0\n1\n3\n");
    index(few, "--field=n=steep").fails(1, "triangle inequality");
    index(few, "--field=n=steep", "--no-metric-check").succeeds();
    index(file("n.txt", "0\n1\n2\n"), "--field=n=steep").succeeds();
  }

  public void testJaroWinklerAndOsa() throws IOException {
    Path names =
        file("t.csv", "name,n\nNorthfield Trading,ac\nSouthfield,abc\nVlemar,x\nNorthfield,ca\n");
    index(names, "--field=name=jaro-winkler:fold", "--field=n=osa").hasNoNote();
    assertArrayEquals(
        new double[] {0, 1 - 0.911111, 1 - 0.866667},
        search("--field=name", "--value=NORTHFIELD", "--min-similarity=0.86").distances(),
        1e-6);
    Result boundary = match(file("q.txt", "Velmar"), "--field=name", "--min-similarity=0.95");
    assertEquals(List.of("Vlemar"), boundary.tells(" 0.95 ").column("hit_name"));
    assertEquals(List.of("0", "1", "2", "3"), search("--field=n", "--value=ca").column("distance"));
    assertEquals(
        List.of("ca", "ac"), search("--field=n", "--value=ca", "--min-similarity=0.5").column("n"));
    Result both =
        run(
            "duplicates",
            index,
            "--field=name",
            "--field=n",
            "--min-similarity=0.7",
            "--format=tsv");
    assertEquals(List.of("0.707407407407", "0.705555555556"), both.column("similarity"));
  }
}
