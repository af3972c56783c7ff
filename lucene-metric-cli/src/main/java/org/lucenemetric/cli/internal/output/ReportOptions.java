package org.lucenemetric.cli.internal.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    List<Heading> distinct = Heading.distinct(headings);
    List<Integer> chosen =
        columns.isEmpty()
            ? IntStream.range(0, distinct.size()).boxed().toList()
            : columns.stream().flatMap(name -> find(name, distinct).stream()).distinct().toList();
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
  private static List<Integer> find(String name, List<Heading> headings) {
    List<String> labels = headings.stream().map(Heading::label).toList();
    List<Integer> found =
        Names.find(name, labels)
            .map(label -> List.of(labels.indexOf(label)))
            .orElseGet(
                () ->
                    IntStream.range(0, headings.size())
                        .filter(i -> Names.key(headings.get(i).key()).equals(Names.key(name)))
                        .boxed()
                        .toList());
    if (found.isEmpty()) {
      throw UserError.usage(
          "--columns names no column '%s'; there are: %s", name, String.join(", ", labels));
    }
    return found;
  }
}
