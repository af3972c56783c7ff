package org.lucenemetric.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.Indexer;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;
import org.lucenemetric.sprawl.Layout;
import picocli.CommandLine.Command;

/** Indexes the bundled cities in memory, and shows a few searches of them. */
@Command(
    name = "demo",
    description = "Index a sample of cities and show a few searches.",
    footer = "  lucene-metric demo")
final class DemoCommand implements Callable<Integer> {
  private static final String SAMPLE = "cities.tsv.gz";
  private static final Metric<String> EDITS = Metrics.levenshtein();
  private static final Metric<LatLon> METRES = Metrics.haversine();
  private static final LatLon TORONTO = new LatLon(43.70011, -79.4163);
  private static final LatLon SAN_FRANCISCO = new LatLon(37.77493, -122.41942);

  private final Console console;

  DemoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (var index = new OpenIndex(indexSample())) {
      showMisspeltName(index);
      showNearestInCountry(index);
      showTextAndName(index);
      showTextAndPlace(index);
    }
    console.print("");
    console.print("Every answer is exact. To try a file of your own: lucene-metric index --help");
    return 0;
  }

  private Directory indexSample() throws IOException {
    long start = System.nanoTime();
    var indexer =
        new Indexer(
            List.of(FieldSpec.parse("name=levenshtein"), FieldSpec.parse("location=haversine")),
            Map.of(),
            List.of("name"),
            Layout.AUTO,
            false);
    Directory directory = new ByteBuffersDirectory();
    InputStream sample = Objects.requireNonNull(DemoCommand.class.getResourceAsStream(SAMPLE));
    try (var file = new InputFile(SAMPLE, sample, sample.available())) {
      long rows = indexer.index(file, new InputOptions(), directory, console).rows();
      console.print(
          "Indexed %,d cities by name (levenshtein) and location (haversine) in %.1f s.",
          rows, (System.nanoTime() - start) / 1e9);
    }
    console.print("Data: GeoNames (https://www.geonames.org), CC BY 4.0.");
    return directory;
  }

  private void showMisspeltName(OpenIndex index) throws IOException {
    title("1. Names within three edits of \"Johanesberk\" (FuzzyQuery stops at two)");
    var stats = new SearchStats();
    Query query = new MetricRangeQuery("name", EDITS, "Johanesberk", 3).withStats(stats);
    list(index, query, "edits", new MetricDistance("name", EDITS, "Johanesberk"));
    work(index, stats, null);
  }

  private void showNearestInCountry(OpenIndex index) throws IOException {
    title("2. The ten cities in the United States that are nearest to Toronto");
    var stats = new SearchStats();
    Query country = index.parse("country:US", console::note);
    Query query = new MetricKnnQuery("location", METRES, TORONTO, 10, country).withStats(stats);
    list(index, query, "metres", new MetricDistance("location", METRES, TORONTO));
    work(index, stats, country);
  }

  private void showTextAndName(OpenIndex index) throws IOException {
    title("3. The text query name:t*, within three edits of \"Trondhiem\"");
    var stats = new SearchStats();
    Query text = index.parse("name:t*", console::note);
    Query near = new MetricRangeQuery("name", EDITS, "Trondhiem", 3).withStats(stats);
    list(index, both(text, near), "edits", new MetricDistance("name", EDITS, "Trondhiem"));
    work(index, stats, text);
  }

  private void showTextAndPlace(OpenIndex index) throws IOException {
    title("4. The text query name:(san OR santa), within 25 km of San Francisco");
    var stats = new SearchStats();
    Query text = index.parse("name:(san OR santa)", console::note);
    Query near = new MetricRangeQuery("location", METRES, SAN_FRANCISCO, 25_000).withStats(stats);
    list(index, both(text, near), "metres", new MetricDistance("location", METRES, SAN_FRANCISCO));
    work(index, stats, text);
  }

  private static Query both(Query text, Query near) {
    return new BooleanQuery.Builder().add(text, Occur.MUST).add(near, Occur.MUST).build();
  }

  private void title(String title) throws IOException {
    console.print("");
    console.print("%s", title);
  }

  private void work(OpenIndex index, SearchStats stats, @Nullable Query filter) throws IOException {
    console.print("%s", Work.describe(stats, 1, new IndexSearcher(index.reader()), filter));
  }

  private void list(OpenIndex index, Query query, String unit, MetricDistance distance)
      throws IOException {
    List<Heading> headings = index.headings("");
    headings.set(0, new Heading(unit));
    Report report = Report.Format.TABLE.open(console, headings);
    for (Hit hit : Hit.all(new IndexSearcher(index.reader()), query, distance)) {
      List<@Nullable Object> cells = index.cells(hit.doc());
      cells.set(0, hit.distance());
      report.add(cells);
    }
    report.finish();
  }
}
