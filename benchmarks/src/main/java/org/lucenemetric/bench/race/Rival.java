package org.lucenemetric.bench.race;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.harness.Footprint;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.rival.DocValuesScan;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.lucene.Schema;

/**
 * Another side of a race.
 *
 * @param exact whether its answers must equal ours; if not, its recall is reported
 * @param target how many times faster we aim to be; 0 where we have no aim
 * @param <T> the type of the values
 */
public record Rival<T>(
    String title, Standing.Kind kind, boolean exact, double target, Setup<T> setup) {

  /** Builds or opens what a rival searches. */
  public interface Setup<T> {
    /** Returns the rival, ready to answer the data's queries. */
    Entry prepare(Workbench bench, DataSet<T> data, IndexShape shape) throws IOException;
  }

  /**
   * A rival that is ready to run.
   *
   * @param footprint that of its index; null for a scan, which has none
   */
  public record Entry(Side side, @Nullable Footprint footprint) {}

  /** Returns a rival that keeps the undeleted values on the heap. */
  static <T> Rival<T> onHeap(String title, Function<List<T>, Finder<T>> build) {
    return new Rival<>(
        title,
        Standing.Kind.SPECIALIST,
        true,
        0,
        (bench, data, shape) -> {
          int[] rows = IntStream.range(0, data.size()).filter(shape::keeps).toArray();
          List<T> values = Arrays.stream(rows).mapToObj(data.values()::get).toList();
          long start = System.nanoTime();
          Finder<T> finder = build.apply(values);
          long nanos = System.nanoTime() - start;
          return new Entry(
              new Side(finder, data.queries(), position -> rows[position]),
              finder instanceof Accountable index
                  ? new Footprint(title + ", on the heap", index.ramBytesUsed(), nanos, 0)
                  : null);
        });
  }

  /** Returns a rival that searches a Lucene index of its own. */
  static <T> Rival<T> inLucene(
      String title, Schema<T> schema, BiFunction<IndexSearcher, DataSet<T>, Finder<T>> search) {
    return new Rival<>(
        title,
        Standing.Kind.LUCENE,
        true,
        0,
        (bench, data, shape) -> {
          Index index = bench.indexes().rival(data, shape, schema);
          Finder<T> finder = search.apply(index.searcher(), data);
          return new Entry(new Side(finder, data.queries(), index.rows()), index.footprint());
        });
  }

  /** Returns the scan of the doc values of the documents that pass a filter. */
  static <T> Rival<T> passing(Filter filter, Function<List<T>, DocValuesScan<T>> scans) {
    return new Rival<>(
        "Doc-values scan",
        Standing.Kind.LUCENE,
        true,
        0,
        (bench, data, shape) -> {
          DocValuesScan<T> scan = scans.apply(data.values());
          Index index = bench.indexes().rival(data, shape, Schema.of("Doc values", scan::field));
          IndexSearcher searcher = index.searcher();
          Finder<T> finder = query -> scan.nearest(searcher, query, Questions.K, filter.query());
          return new Entry(new Side(finder, data.queries(), index.rows()), null);
        });
  }

  Rival<T> approximate() {
    return new Rival<>(title, kind, false, target, setup);
  }

  Rival<T> target(double timesFaster) {
    return new Rival<>(title, kind, exact, timesFaster, setup);
  }

  Rival<T> target(double onLucene9, double onLucene10) {
    return target(Version.LATEST.major == 9 ? onLucene9 : onLucene10);
  }
}
