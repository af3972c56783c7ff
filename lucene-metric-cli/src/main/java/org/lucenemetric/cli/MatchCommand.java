package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.search.Query;
import org.lucenemetric.cli.internal.InOrder;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.SameColumns;
import org.lucenemetric.cli.internal.input.FieldReader;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.RowReader;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.MissingColumn;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Searches an index for each row of a file. */
@Command(
    name = "match",
    description = "Find the nearest rows of an index for each row of a file.",
    footer = {
      "  lucene-metric match towns orders.csv --field Name --radius 2 -k 1",
      "  lucene-metric match towns orders.csv --from City --same Land --format csv",
      "  lucene-metric match vectors queries.npy -k 10 --columns id,distance"
    })
final class MatchCommand implements Callable<Integer> {
  private final Console console;
  private boolean toldOfUnknown;

  @Mixin IndexArguments arguments = new IndexArguments();

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The file, as for index; - for standard input.")
  Path file = Path.of("");

  @Option(
      names = "--from",
      paramLabel = "COLUMN",
      split = ",",
      description = "The file's columns that make a value. Default: those that the index used.")
  List<String> from = new ArrayList<>();

  @Mixin NearestOptions nearest = new NearestOptions();

  @Option(
      names = "--same",
      paramLabel = "COLUMN",
      description =
          "Only rows that agree on this column; repeat for more. If its names differ, write"
              + " IN_FILE=IN_INDEX.")
  List<String> same = new ArrayList<>();

  @Mixin InputOptions options = new InputOptions();

  MatchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (OpenIndex index = OpenIndex.open(arguments.path);
        InputFile input = InputFile.open(file, console.in())) {
      String field = index.metricField(arguments.field);
      RowReader rows = open(input, index, field);
      match(index, input, rows, rows.fieldReaders(index.conventions(field)).get(0));
    }
    return 0;
  }

  private RowReader open(InputFile input, OpenIndex index, String field) throws IOException {
    List<String> columns = from.isEmpty() ? index.columnsOf(field) : from;
    var spec = new FieldSpec(field, index.metric(field).name(), columns);
    try {
      return RowReader.openQueries(input, options, spec, sameInFile(), console::note);
    } catch (MissingColumn e) {
      throw UserError.usage(
          "%s. Name the file's own columns with --from%s",
          UserError.reason(e), same.isEmpty() ? "" : ", or --same IN_FILE=IN_INDEX");
    }
  }

  private List<String> sameInFile() {
    return same.stream().map(names -> names.split("=", 2)[0]).toList();
  }

  private List<String> sameInIndex() {
    return same.stream().map(names -> names.substring(names.indexOf('=') + 1)).toList();
  }

  private <T> void match(OpenIndex index, InputFile input, RowReader rows, FieldReader<T> reader)
      throws IOException {
    long start = System.nanoTime();
    Finder<T> finder = nearest.finder(index, reader.spec().name(), reader.metric());
    Query filter = nearest.hits.filter(index, console);
    var agreement = new SameColumns(index.reader(), sameInIndex());
    List<String> agreed = sameInFile();
    MatchList list;
    try (var progress = Progress.ofBytes(console, input.size())) {
      list = new MatchList(index, rows.columns(), arguments.report, progress.untilResults());
      try (var searches = new InOrder<MatchList.Match>(list::add)) {
        rows.forEach(
            row -> {
              List<T> values = reader.values(row);
              List<String> keys = valuesIn(row, agreed);
              if (keys.size() == agreed.size() && !toldOfUnknown) {
                agreement.firstUnknown(keys).ifPresent(this::tellOfUnknown);
              }
              searches.submit(
                  () ->
                      new MatchList.Match(
                          row,
                          keys.size() < agreed.size()
                              ? List.of()
                              : finder.find(values, agreement.agreeing(keys, filter))));
              progress.update(input.position(), () -> Console.count(list.rows(), "row"));
            });
        searches.finish();
      }
      list.finish(rows.columns());
    }
    console.tell(
        "Matched %,d of %s in %.1f s%s.",
        list.matched(),
        Console.count(list.rows(), "row"),
        (System.nanoTime() - start) / 1e9,
        rows.skipped() == 0 ? "" : "; skipped " + Console.count(rows.skipped(), "bad row"));
  }

  private void tellOfUnknown(String value) {
    toldOfUnknown = true;
    console.note(
        "--same compares exact text, so a value such as '%s', which the index lacks, has no hits"
            .formatted(value));
  }

  /** Returns the values of those of the columns that are not empty. */
  private static List<String> valuesIn(Row row, List<String> columns) {
    List<String> values = new ArrayList<>();
    for (String column : columns) {
      Cell cell = row.get(column);
      if (cell != null && cell.items().size() > 1) {
        throw row.fault(column, "--same takes one value a row, but this is a list");
      }
      values.addAll(cell == null ? List.of() : cell.items());
    }
    return values;
  }
}
