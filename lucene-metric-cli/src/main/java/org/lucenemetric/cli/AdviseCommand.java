package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.cli.internal.input.FieldReader;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.Reservoir;
import org.lucenemetric.cli.internal.input.RowReader;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Progress;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.cli.internal.output.ReportOptions;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.sprawl.Layout;
import org.lucenemetric.sprawl.LayoutAdvisor;
import org.lucenemetric.sprawl.LayoutAdvisor.Advice;
import org.lucenemetric.sprawl.LayoutAdvisor.Trial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races the layouts on a sample of a file. */
@Command(
    name = "advise",
    description = "Try every layout on a sample of a file, against a scan.",
    footer = {
      "  lucene-metric advise towns.csv --field Name=levenshtein",
      "  lucene-metric advise photos.tsv --field hash=hamming:64 --radius 8"
    })
final class AdviseCommand implements Callable<Integer> {
  private static final int DEFAULT_K = 10;
  private static final int MAX_QUERIES = 100;
  private static final int MIN_VALUES = 10;

  /** Below this, a scan is so short that a failure to prune says little about the data. */
  private static final int FEW_VALUES = 1_000;

  /** Times are noisy, so it takes this much of a lead to call one thing faster than another. */
  private static final double CLEAR_LEAD = 1.25;

  private static final List<Heading> HEADINGS =
      Stream.of("layout", "micros_per_query", "distances_per_query", "build_millis", "bytes")
          .map(Heading::new)
          .toList();

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The file, as for index; - for standard input.")
  Path file = Path.of("");

  @Option(
      names = "--field",
      required = true,
      paramLabel = "COLUMN=METRIC",
      description = "The column and its metric, as for index.")
  @Nullable FieldSpec field;

  @Option(names = "-k", paramLabel = "K", description = "Search for the K nearest. Default: 10.")
  @Nullable Integer k;

  @Mixin RadiusOptions near = new RadiusOptions();

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "The most values to use. Default: 10000.")
  int sampleSize = 10_000;

  @Mixin ReportOptions output = new ReportOptions();

  @Mixin InputOptions options = new InputOptions();

  AdviseCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (sampleSize < MIN_VALUES) {
      throw UserError.usage("--sample must be at least %d, but is %d", MIN_VALUES, sampleSize);
    }
    if (k != null && k < 1) {
      throw UserError.usage("-k must be at least 1, but is %d", k);
    }
    try (InputFile input = InputFile.open(file, console.in())) {
      List<FieldSpec> fields = List.of(Objects.requireNonNull(field));
      var rows = RowReader.open(input, options, fields, List.of(), console::note);
      advise(input, rows, rows.fieldReaders(name -> Conventions.UNKNOWN).get(0));
    }
    return 0;
  }

  private <T> void advise(InputFile input, RowReader rows, FieldReader<T> reader)
      throws IOException {
    Metric<T> metric = reader.metric();
    Closeness closeness = near.closeness(metric);
    OptionalDouble radius = closeness.radius();
    if (closeness.minSimilarity().isPresent()) {
      radius = OptionalDouble.of(radiusFor(metric, closeness.minSimilarity().getAsDouble()));
    }
    if (radius.isPresent() && k != null) {
      throw UserError.usage("give -k or a radius, not both");
    }
    Report report = output.open(console, HEADINGS);
    List<T> sample = sample(input, rows, reader);
    // The queries are held out, as one that finds itself would flatter every layout.
    List<T> queries = sample.subList(0, Math.min(MAX_QUERIES, sample.size() / MIN_VALUES));
    List<T> values = sample.subList(queries.size(), sample.size());
    int nearest = k == null ? DEFAULT_K : k;
    console.tell(
        "Trying each layout on %,d values, searching near %,d others for %s.",
        values.size(),
        queries.size(),
        radius.isPresent() ? "all within " + radius.getAsDouble() : "the nearest " + nearest);
    Advice advice =
        radius.isPresent()
            ? LayoutAdvisor.adviseForRadius(metric, values, queries, radius.getAsDouble())
            : LayoutAdvisor.advise(metric, values, queries, nearest);
    list(advice, report);
    console.tell("%s", verdict(advice, values.size()));
  }

  private static double radiusFor(Metric<?> metric, double similarity) {
    try {
      return metric.radiusForSimilarity(similarity);
    } catch (IllegalArgumentException e) {
      throw UserError.usage(
          "under %s a similarity is no one radius; for advice, give a typical --radius",
          metric.name());
    }
  }

  private <T> List<T> sample(InputFile input, RowReader rows, FieldReader<T> reader)
      throws IOException {
    var reservoir = new Reservoir<T>(sampleSize);
    try (var progress = Progress.ofBytes(console, input.size())) {
      rows.forEach(
          row -> {
            reader.values(row).forEach(reservoir::offer);
            progress.update(input.position(), () -> "sampling");
          });
      if (rows.skipped() > 0) {
        console.tell("Skipped %s.", Console.count(rows.skipped(), "bad row"));
      }
    }
    List<T> sample = reservoir.shuffled();
    if (sample.size() < MIN_VALUES) {
      throw UserError.failure(
          "advice takes at least %d values, but there are %d; so few need no index",
          MIN_VALUES, sample.size());
    }
    return sample;
  }

  private static void list(Advice advice, Report report) throws IOException {
    List<Trial> trials = new ArrayList<>(advice.trials());
    trials.add(advice.scan());
    trials.sort(Comparator.comparingDouble(Trial::microsPerQuery));
    for (Trial trial : trials) {
      report.add(
          List.of(
              trial.name(),
              Math.round(trial.microsPerQuery()),
              Math.round(trial.distanceCallsPerQuery()),
              Math.round(trial.buildMillis()),
              trial.bytes()));
    }
    report.finish();
  }

  static String verdict(Advice advice, int values) {
    if (!advice.prunes()) {
      double half = advice.scan().distanceCallsPerQuery() / 2;
      if (advice.trials().stream().anyMatch(trial -> trial.distanceCallsPerQuery() < half)) {
        return "The index spares distance calls, but on this sample no layout is clearly faster than a"
            + " scan. Any gain grows with the data; try a larger --sample.";
      }
      return values < FEW_VALUES
          ? "Nothing prunes among so few values, but a scan of them is quick: keep the default."
          : "This data will not prune: every layout computes at least half of a scan's distances."
              + " Answers stay exact, at about a scan's cost; a smaller radius or k may prune.";
    }
    Trial best = advice.trials().get(0);
    for (Trial trial : advice.trials()) {
      if (trial.name().equals(Layout.AUTO.name())
          && trial.microsPerQuery() <= CLEAR_LEAD * best.microsPerQuery()) {
        best = trial;
      }
    }
    double gain = advice.scan().microsPerQuery() / best.microsPerQuery();
    return String.format(
        Locale.ROOT,
        "Use --layout %s%s: on this sample it is %.1f times as fast as a scan.",
        best.name(),
        best.name().equals(Layout.AUTO.name()) ? ", the default" : "",
        gain);
  }
}
