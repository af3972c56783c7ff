package org.lucenemetric.bench.cost;

import static org.lucenemetric.bench.harness.Indexes.FIELD;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.HardWorkloads;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.EditScan;
import org.lucenemetric.bench.rival.PlaceScan;
import org.lucenemetric.bench.rival.sets.BitScans;
import org.lucenemetric.search.MetricDuplicates;

/** All pairs of near-duplicates, by the index and by comparing every pair; and their groups. */
public final class Duplicates {
  private Duplicates() {}

  /** Counts the pairs of some values that are within the radius. */
  private interface AllPairs<T> {
    long count(List<T> values, int radius);
  }

  /** Measures the search for images that are nearly the same. */
  public static void images(Workbench bench) throws IOException {
    measure(bench, Workloads.IMAGE_HASHES, 4, "", BitScans::pairsWithin);
  }

  /** Measures the search for records that describe the same person. */
  public static void people(Workbench bench) throws IOException {
    measure(bench, Workloads.PEOPLE, 30, "", (texts, r) -> new EditScan(texts).pairsWithin(r));
  }

  /** Measures the search for neighbouring places. */
  public static void cities(Workbench bench) throws IOException {
    measure(bench, Workloads.CITIES, 5_000, " m", PlaceScan::pairsWithin);
  }

  private static <T> void measure(
      Workbench bench, Workload<T> workload, int radius, String unit, AllPairs<T> allPairs)
      throws IOException {
    DataSet<T> data = bench.data(workload);
    Index index = bench.indexes().ours(data, IndexShape.ONE_SEGMENT);
    MetricDuplicates duplicates = new MetricDuplicates(FIELD, workload.metric(), radius);

    long[] expected = {0};
    double scan =
        Rounds.alone(bench, index, unused -> expected[0] = allPairs.count(data.values(), radius));
    Rounds.Work join =
        searcher -> {
          long[] pairs = {0};
          duplicates.forEachPair(searcher, (a, b, distance) -> pairs[0]++);
          if (pairs[0] != expected[0]) {
            throw new IllegalStateException(
                "there are " + expected[0] + " pairs, but the index gives " + pairs[0]);
          }
        };
    double alone = Rounds.alone(bench, index, join);
    bench.add(
        new Standing(
                workload.name() + "-pairs",
                data.size(),
                alone,
                "Tuned loop",
                scan,
                Standing.Kind.SPECIALIST)
            .toRow());
    bench.add(
        Row.in(Table.DUPLICATES)
            .with("Search", workload.title() + ", r=" + Units.number(radius) + unit)
            .with("Documents", Units.number(data.size()))
            .with("Pairs found", Units.number((double) expected[0]))
            .with("Our time", Units.time(alone))
            .with("Comparing all pairs", Units.time(scan))
            .with("Times faster", Units.number(scan / alone))
            .with("Ours on two threads", Units.time(Rounds.onTwoThreads(bench, index, join))));
  }

  /** Measures what many copies of one value add to the search for groups. */
  public static void copies(Workbench bench) throws IOException {
    DataSet<byte[]> many = bench.data(HardWorkloads.COPIES);
    double withOne = timeGroups(bench, many.firstValues(HardWorkloads.BEFORE_COPIES + 1));
    double withMany = timeGroups(bench, many);
    bench.add(
        Row.in(Table.DUPLICATES, "Groups, where one value has many copies:")
            .with("Search", many.workload().title() + ", r=" + HardWorkloads.COPIES_RADIUS)
            .with("Copies", Units.number(many.size() - HardWorkloads.BEFORE_COPIES))
            .with("Our time", Units.time(withMany))
            .with("With one copy", Units.time(withOne))
            .with("Times as long", Units.number(withMany / withOne))
            .with("Target", "2, plus a pass"));
  }

  private static double timeGroups(Workbench bench, DataSet<byte[]> data) throws IOException {
    MetricDuplicates duplicates =
        new MetricDuplicates(FIELD, data.workload().metric(), HardWorkloads.COPIES_RADIUS);
    int[] expected = IntStream.range(1, data.size()).toArray();
    return Rounds.alone(
        bench,
        bench.indexes().ours(data, IndexShape.ONE_SEGMENT),
        searcher -> {
          List<int[]> groups = duplicates.groups(searcher);
          if (groups.size() != 1 || !Arrays.equals(groups.get(0), expected)) {
            throw new IllegalStateException("all documents but the first should form one group");
          }
        });
  }
}
