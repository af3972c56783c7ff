package org.lucenemetric.bench.cost;

import static org.lucenemetric.bench.harness.Indexes.FIELD;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.lucene.util.VectorUtil;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.HardWorkloads;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.EditScan;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.search.MetricDuplicates;

/** How the search for all near pairs grows from a tenth of the documents to all of them. */
public final class DuplicateGrowth {
  private static final int EDITS = 20;
  private static final double COSINE = 0.9;

  /** Comparing all pairs takes many minutes, so only this many documents are compared with all. */
  private static final int SAMPLE = 200;

  private DuplicateGrowth() {}

  /** Measures records, each as one text. */
  public static void records(Workbench bench) throws IOException {
    Workload<String> workload = HardWorkloads.STRANGERS;
    MetricDuplicates duplicates = new MetricDuplicates(FIELD, workload.metric(), EDITS);
    measure(bench, workload, "r=" + EDITS, duplicates, texts -> new EditScan(texts).within(EDITS));
  }

  /** Measures embeddings. */
  public static void embeddings(Workbench bench) throws IOException {
    Workload<float[]> workload = Workloads.GLOSSES;
    measure(
        bench,
        workload,
        "cosine " + COSINE,
        MetricDuplicates.minSimilarity(FIELD, workload.metric(), COSINE),
        rows ->
            query ->
                IntStream.range(0, rows.size())
                    .filter(row -> VectorUtil.dotProduct(query, rows.get(row)) >= COSINE)
                    .toArray());
  }

  private static <T> void measure(
      Workbench bench,
      Workload<T> workload,
      String limit,
      MetricDuplicates duplicates,
      Function<List<T>, Finder<T>> scans)
      throws IOException {
    double before = 0;
    for (DataSet<T> data : List.of(bench.data(workload).tenth(), bench.data(workload))) {
      int[] partners = new int[data.size()];
      double nanos =
          Rounds.alone(
              bench,
              bench.indexes().ours(data, IndexShape.ONE_SEGMENT),
              searcher -> {
                Arrays.fill(partners, 0);
                duplicates.forEachPair(
                    searcher,
                    (a, b, distance) -> {
                      partners[a]++;
                      partners[b]++;
                    });
              });
      double scan = checkSample(data.values(), partners, scans.apply(data.values()));
      bench.add(
          Row.in(
                  Table.DUPLICATES,
                  "As the documents grow. Comparing all pairs is timed on a sample:")
              .with("Search", workload.title() + ", " + limit)
              .with("Documents", Units.number(data.size()))
              .with("Pairs found", Units.number(Arrays.stream(partners).sum() / 2.0))
              .with("Our time", Units.time(nanos))
              .with("Comparing all pairs", Units.time(scan))
              .with("Times faster", Units.number(scan / nanos))
              .with("Our time grew by", before == 0 ? "" : Units.number(nanos / before)));
      before = nanos;
    }
  }

  /**
   * Checks the number of partners of some documents, and returns how long the scan would take for
   * all pairs. As few documents have a partner, half of the sample is of those that got one.
   */
  private static <T> double checkSample(List<T> values, int[] partners, Finder<T> scan)
      throws IOException {
    int[] sample =
        IntStream.concat(
                IntStream.range(0, partners.length).limit(SAMPLE / 2),
                IntStream.range(0, partners.length)
                    .filter(doc -> partners[doc] > 0)
                    .limit(SAMPLE / 2))
            .toArray();
    long start = System.nanoTime();
    for (int doc : sample) {
      int expected = scan.find(values.get(doc)).length - 1; // less the document itself
      if (partners[doc] != expected) {
        throw new IllegalStateException(
            "document %s has %s partners, but the index gives %s"
                .formatted(doc, expected, partners[doc]));
      }
    }
    return (double) (System.nanoTime() - start) / sample.length * values.size() / 2;
  }
}
