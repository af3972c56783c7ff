package org.lucenemetric.bench.cost;

import static org.lucenemetric.bench.harness.Indexes.FIELD;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.HardWorkloads;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.EditScan;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.bench.rival.VectorRivals;
import org.lucenemetric.bench.rival.sets.BitScans;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricBatch;
import org.lucenemetric.search.MetricKnnQuery;

/** Many searches as one batch, and one search on two threads, against plain single searches. */
public final class Batches {
  /** One segment, large enough that a search of it is split among threads. */
  public static final Workload<float[]> LARGE_SEGMENT =
      Workloads.embeddings("large-segment", 400_000);

  private static final int K = 10;

  /** The scan answers this many queries, and checks the single searches, which check the rest. */
  private static final int SCANNED = 20;

  private Batches() {}

  /** Measures a batch of embeddings. */
  public static void embeddings(Workbench bench) throws IOException {
    measure(bench, Workloads.GLOSSES, K, "", rows -> VectorRivals.dotScan(rows, K));
  }

  /** Measures a batch of codes. */
  public static void codes(Workbench bench) throws IOException {
    measure(bench, Workloads.LONG_HASHES, K, "", codes -> BitScans.nearest(codes, K));
  }

  /** Measures the tool's {@code match} at its worst: no near record ever narrows the search. */
  public static void strangers(Workbench bench) throws IOException {
    measure(
        bench, HardWorkloads.STRANGERS, 1, ", no partner", texts -> new EditScan(texts).nearest(1));
  }

  private static <T> void measure(
      Workbench bench, Workload<T> workload, int k, String note, Function<List<T>, Finder<T>> scans)
      throws IOException {
    DataSet<T> data = bench.data(workload);
    Index index = bench.indexes().ours(data, IndexShape.ONE_SEGMENT);
    int count = data.queries().size();
    int[][] expected = new int[count][];
    double single = Rounds.alone(bench, index, oneByOne(data, k, expected)) / count;
    Side scan = new Side(scans.apply(data.values()), data.firstQueries(SCANNED).queries());
    double scanned = bench.stopwatch(1).time(List.of(scan))[0];
    checkAgainst(scan, data, expected);

    MetricBatch<T> batch = MetricBatch.nearest(FIELD, workload.metric(), k);
    Rounds.Work work =
        searcher -> {
          int[][] found = new int[count][];
          batch.search(searcher, data.queries(), (query, docs, distances) -> found[query] = docs);
          checkSame(expected, found, "the batch");
        };
    double batched = Rounds.alone(bench, index, work) / count;
    bench.add(
        Row.in(Table.BATCHES, "The time for each of " + count + " values:")
            .with("Search", workload.title() + ", k=" + k + note)
            .with("Documents", Units.number(data.size()))
            .with("In a batch", Units.time(batched))
            .with("One search each", Units.time(single))
            .with("Times faster", Units.number(single / batched))
            .with("Scan", Units.time(scanned))
            .with(
                "Batch on two threads",
                Units.time(Rounds.onTwoThreads(bench, index, work) / count)));
  }

  /** Measures what a second thread gives a single search of one segment. */
  public static void threads(Workbench bench) throws IOException {
    DataSet<float[]> data = bench.data(LARGE_SEGMENT).firstQueries(SCANNED);
    Index index = bench.indexes().ours(data, IndexShape.ONE_SEGMENT);
    int[][] expected = new int[SCANNED][];
    int[][] found = new int[SCANNED][];
    double alone = Rounds.alone(bench, index, oneByOne(data, K, expected)) / SCANNED;
    double together = Rounds.onTwoThreads(bench, index, oneByOne(data, K, found)) / SCANNED;
    Side scan = new Side(VectorRivals.dotScan(data.values(), K), data.queries());
    scan.pass();
    checkAgainst(scan, data, expected);
    checkSame(expected, found, "the search on two threads");
    bench.add(
        Row.in(Table.BATCHES, "One search of one segment:")
            .with("Search", LARGE_SEGMENT.title() + ", k=" + K)
            .with("Documents", Units.number(data.size()))
            .with("One thread", Units.time(alone))
            .with("Two threads", Units.time(together))
            .with("Times faster", Units.number(alone / together)));
  }

  /** Returns the work of one search for each query, which leaves its hits in {@code answers}. */
  private static <T> Rounds.Work oneByOne(DataSet<T> data, int k, int[][] answers) {
    Metric<T> metric = data.workload().metric();
    return searcher -> {
      for (int query = 0; query < answers.length; query++) {
        T value = data.queries().get(query);
        answers[query] = Hits.of(searcher.search(new MetricKnnQuery(FIELD, metric, value, k), k));
      }
    };
  }

  private static <T> void checkAgainst(Side scan, DataSet<T> data, int[][] answers)
      throws IOException {
    Metric<T> metric = data.workload().metric();

    new AnswerCheck(
            data.workload().name(),
            (query, row) -> metric.distance(data.queries().get(query), data.values().get(row)))
        .checkEqual(scan, Side.answered(answers), "our index");
  }

  private static void checkSame(int[][] expected, int[][] found, String what) {
    for (int query = 0; query < expected.length; query++) {
      if (!Arrays.equals(expected[query], found[query])) {
        throw new IllegalStateException(
            "query %s should give %s, but %s gives %s"
                .formatted(
                    query, Arrays.toString(expected[query]), what, Arrays.toString(found[query])));
      }
    }
  }
}
