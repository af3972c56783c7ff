package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.lucenemetric.cli.internal.index.IndexFolder;
import org.lucenemetric.cli.internal.index.Indexer;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.Layout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Indexes a file. */
@Command(
    name = "index",
    description = "Index a table, a list, or a file of vectors, fingerprints or sequences.",
    footer = {
      "  lucene-metric index towns.csv towns --field Name=levenshtein",
      "  lucene-metric index towns.csv towns --field place=haversine@Lat,Lon --replace",
      "  lucene-metric index embeddings.npy vectors --field v=angular",
      "  cat words.txt | lucene-metric index - words --field word=damerau"
    })
final class IndexCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The file, gzipped or not; - for standard input.")
  Path file = Path.of("");

  @Parameters(index = "1", paramLabel = "INDEX", description = "The folder for the index.")
  Path index = Path.of("");

  @Option(
      names = "--field",
      required = true,
      paramLabel = "COLUMN=METRIC",
      completionCandidates = MetricNames.class,
      description = {
        "A column to search by distance; repeat for more. NAME=METRIC@COLUMN,... makes a field"
            + " from one or more columns, or a range such as @v0..v127.",
        "Metrics: ${COMPLETION-CANDIDATES}. N and BITS may be left out if the file states them."
      })
  List<FieldSpec> fields = new ArrayList<>();

  @Option(
      names = "--text",
      paramLabel = "COLUMN",
      description = "A column to filter by its words; repeat for more.")
  List<String> textColumns = new ArrayList<>();

  @Option(
      names = "--layout",
      paramLabel = "NAME",
      completionCandidates = LayoutNames.class,
      description = "How to arrange the values: ${COMPLETION-CANDIDATES}. Default: auto.")
  Layout layout = Layout.AUTO;

  @Option(names = "--replace", description = "Replace an index that is in the folder already.")
  boolean replace;

  @Option(
      names = "--no-metric-check",
      description = "Do not test a metric of your own on the file's values.")
  boolean noMetricCheck;

  @Mixin InputOptions options = new InputOptions();

  IndexCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    var indexer = new Indexer(fields, textColumns, layout, !noMetricCheck);
    try (InputFile input = InputFile.open(file, console.in());
        var folder = IndexFolder.open(index, replace)) {
      Indexer.Counts counts = indexer.index(input, options, folder, console);
      console.tell(
          "Indexed %s into %s in %.1f s%s.",
          Console.count(counts.rows(), "row"),
          index,
          (System.nanoTime() - start) / 1e9,
          counts.skipped() == 0 ? "" : "; skipped " + Console.count(counts.skipped(), "bad row"));
    }
    return 0;
  }

  static final class MetricNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Metrics.names().iterator();
    }
  }

  static final class LayoutNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Layout.names().iterator();
    }
  }
}
