package org.lucenemetric.cli.internal.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import picocli.CommandLine.Option;

/** The options of every command that prints results. */
public final class ReportOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, csv, tsv or json. Default: table.")
  Report.Format format = Report.Format.TABLE;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "The columns to show, in order. Default: all.")
  List<String> columns = new ArrayList<>();

  /** Creates the options for a table of all columns. */
  public ReportOptions() {}

  /**
   * Starts a report that takes a cell for each heading, and shows those that were chosen. A wrong
   * choice fails here, and nothing is printed before the first row or the end.
   */
  public Report open(Console console, List<Heading> headings) {
    return open(console, headings, 0);
  }

  /** As the other {@code open}, but shows the first so many columns only if they are chosen. */
  public Report open(Console console, List<Heading> headings, int hidden) {
    List<Heading> distinct = Heading.distinct(headings);
    List<Integer> chosen =
        columns.isEmpty()
            ? IntStream.range(hidden, distinct.size()).boxed().toList()
            : choose(distinct);
    return new Report() {
      private @Nullable Report started;

      private Report started() throws IOException {
        if (started == null) {
          started = format.open(console, chosen.stream().map(distinct::get).toList());
        }
        return started;
      }

      @Override
      public void add(List<? extends @Nullable Object> cells) throws IOException {
        List<@Nullable Object> shown = new ArrayList<>();
        chosen.forEach(position -> shown.add(cells.get(position)));
        started().add(shown);
      }

      @Override
      public void finish() throws IOException {
        started().finish();
      }
    };
  }

  /** Where two rows stand side by side, a column's name without a prefix means it in both. */
  private List<Integer> choose(List<Heading> headings) {
    Map<String, List<Integer>> byLabel = positions(headings, Heading::label);
    Map<String, List<Integer>> byKey = positions(headings, h -> Names.key(h.label()));
    Map<String, List<Integer>> byBareKey = positions(headings, h -> Names.key(h.bareLabel()));
    Set<Integer> chosen = new LinkedHashSet<>();
    for (String name : columns) {
      String key = Names.key(name);
      List<Integer> found = byLabel.getOrDefault(name, byKey.getOrDefault(key, byBareKey.get(key)));
      if (found == null) {
        throw UserError.usage(
            "--columns names no column '%s'; there are: %s",
            name, headings.stream().map(Heading::label).collect(Collectors.joining(", ")));
      }
      chosen.addAll(found);
    }
    return List.copyOf(chosen);
  }

  private static Map<String, List<Integer>> positions(
      List<Heading> headings, Function<Heading, String> name) {
    return IntStream.range(0, headings.size())
        .boxed()
        .collect(Collectors.groupingBy(position -> name.apply(headings.get(position))));
  }
}
