package org.lucenemetric.bench.tool;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workloads;

public class TestTools extends LuceneTestCase {
  public void testPairThatOnlyOneSideFindsFailsTheRace() throws IOException {
    DataSet<String> data = new DataSet<>(Workloads.WORDS, List.of("cat", "cot", "cut"), List.of());
    int[][] all = {{1, 2}, {2}, {}};
    int[][] fewer = {{2}, {2}, {}};
    Task exact = new Task.Pairs(1, 0);
    exact.check("race", data, all, new int[][] {{2, 1}, {2}, {}});
    Exception e =
        expectThrows(IllegalStateException.class, () -> exact.check("race", data, all, fewer));
    assertEquals("race: only the tool pairs rows 0 and 1, at distance 1.0", e.getMessage());
    expectThrows(IllegalStateException.class, () -> exact.check("race", data, fewer, all));

    // Rounding excuses a pair only at the very radius.
    new Task.Pairs(1, 1e-5).check("race", data, all, fewer);
    expectThrows(
        IllegalStateException.class, () -> new Task.Pairs(2, 1e-5).check("race", data, all, fewer));
  }

  public void testNearestMayDifferOnlyInTies() throws IOException {
    DataSet<String> data =
        new DataSet<>(Workloads.WORDS, List.of("cot", "cut", "dog"), List.of("cat"));
    Task nearest = new Task.Nearest(1, true);
    nearest.check("race", data, new int[][] {{0}}, new int[][] {{1}});
    expectThrows(
        IllegalStateException.class,
        () -> nearest.check("race", data, new int[][] {{0}}, new int[][] {{2}}));
  }

  public void testMissingInterpreterIsNamed() {
    String python = createTempDir().resolve("python9").toString();
    Tool.UnavailableException e =
        expectThrows(Tool.UnavailableException.class, () -> Tool.start(List.of(python), "cdist"));
    assertEquals("python9 could not be started", e.why());
  }
}
