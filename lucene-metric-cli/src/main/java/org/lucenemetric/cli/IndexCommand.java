package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.analysis.Chain;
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
      "  lucene-metric index shop.csv shop --field T=jaccard --analyze T=trigrams",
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
      paramLabel = "COLUMN=METRIC",
      completionCandidates = MetricNames.class,
      description = {
        "A column to search by distance; repeat for more. NAME=METRIC@COLUMN,... makes a field"
            + " from one or more columns, or a range such as @v0..v127.",
        "Metrics: ${COMPLETION-CANDIDATES}. N and BITS may be left out if the file states them."
      })
  List<FieldSpec> fields = new ArrayList<>();

  @Option(
      names = "--analyze",
      paramLabel = "FIELD=CHAIN",
      description =
          "Analyse a field's texts and queries before measuring them: trigrams, shingles, minhash, or"
              + " Lucene's names, as in 'standard,lowercase,stop(ltd,limited)'.")
  List<String> analyses = new ArrayList<>();

  @Option(
      names = "--text",
      paramLabel = "COLUMN",
      description = "A column to filter and search by its words; repeat for more.")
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
    if (fields.isEmpty() && textColumns.isEmpty()) {
      throw UserError.usage(
          "give --field COLUMN=METRIC or --text COLUMN; see 'lucene-metric index --help'");
    }
    Map<String, Chain> chains = new HashMap<>();
    for (String analysis : analyses) {
      addChain(analysis, chains);
    }
    var indexer = new Indexer(fields, chains, textColumns, layout, !noMetricCheck);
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

  /** Reads one {@code --analyze}, which may also change its field's metric. */
  private void addChain(String analysis, Map<String, Chain> chains) throws IOException {
    List<String> names = fields.stream().map(FieldSpec::name).toList();
    String[] sides = analysis.split("=", 2);
    String name = sides.length < 2 ? null : Names.find(sides[0], names).orElse(null);
    if (name == null || chains.containsKey(name)) {
      throw UserError.usage(
          "--analyze takes FIELD=CHAIN once for any of the fields (%s), but got '%s'",
          String.join(", ", names), analysis);
    }
    try {
      var chain = new Chain(sides[1], Map.of());
      chains.put(name, chain);
      fields.replaceAll(field -> field.name().equals(name) ? field.analysedBy(chain) : field);
    } catch (IllegalArgumentException e) {
      throw UserError.usage("--analyze %s: %s", name, UserError.reason(e));
    }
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
