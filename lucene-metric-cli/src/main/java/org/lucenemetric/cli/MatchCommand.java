package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.Query;
import org.lucenemetric.cli.MatchList.Question;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.IndexedField;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.SameColumns;
import org.lucenemetric.cli.internal.index.Search;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.input.FieldReader;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.RowReader;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.MissingColumn;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.link.Linker;
import org.lucenemetric.cli.internal.link.OneField;
import org.lucenemetric.cli.internal.link.OneToOne;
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
      "  lucene-metric match shops new.csv --field Name^2 --field Street \\",
      "      --min-similarity 0.8 --one-to-one",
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

  @Mixin LinkOptions link = new LinkOptions();

  @Option(
      names = "--from",
      paramLabel = "COLUMN",
      split = ",",
      description =
          "The file's columns that make a value; for one of several fields, FIELD=COLUMN,..."
              + " Default: those that the index used.")
  List<String> from = new ArrayList<>();

  @Mixin NearestOptions nearest = new NearestOptions();

  @Option(
      names = "--same",
      paramLabel = "COLUMN",
      description =
          "Only rows that agree on this column; repeat for more. If its names differ, write"
              + " IN_FILE=IN_INDEX.")
  List<String> same = new ArrayList<>();

  @Option(
      names = "--one-to-one",
      description = "Use no row twice: take the nearest pairs first. It holds the file in memory.")
  boolean oneToOne;

  @Mixin InputOptions options = new InputOptions();

  MatchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (oneToOne && nearest.k != null && nearest.k != 1) {
      throw UserError.usage("--one-to-one gives a row one hit at most, but -k is %d", nearest.k);
    }
    try (OpenIndex index = OpenIndex.open(arguments.path);
        InputFile input = InputFile.open(file, console.in())) {
      Query filter = nearest.hits.filter(index, console);
      Linker linker = link.linker(index, index.reader(), nearest.hits.near, filter);
      match(index, linker, input, open(input, index, linker.fields()));
    }
    return 0;
  }

  private RowReader open(InputFile input, OpenIndex index, List<IndexedField<?>> fields)
      throws IOException {
    Map<String, List<String>> stated =
        columnsByField(fields.stream().map(IndexedField::name).toList());
    List<FieldSpec> specs = new ArrayList<>();
    for (IndexedField<?> field : fields) {
      List<String> columns = stated.getOrDefault(field.name(), index.columnsOf(field.name()));
      specs.add(new FieldSpec(field.name(), field.metric().name(), columns));
    }
    try {
      return RowReader.openQueries(input, options, specs, sameInFile(), console::note);
    } catch (MissingColumn e) {
      throw UserError.usage(
          "%s. Name the file's own columns with --from%s%s",
          UserError.reason(e),
          fields.size() == 1 ? "" : " FIELD=COLUMN",
          same.isEmpty() ? "" : ", or --same IN_FILE=IN_INDEX");
    }
  }

  /** Reads {@code --from}, in which a column belongs to the last field that was named. */
  private Map<String, List<String>> columnsByField(List<String> fields) {
    Map<String, List<String>> columns = new HashMap<>();
    String field = fields.size() == 1 ? fields.get(0) : null;
    for (String item : from) {
      String[] sides = item.split("=", 2);
      Optional<String> named = sides.length == 2 ? Names.find(sides[0], fields) : Optional.empty();
      field = named.orElse(field);
      if (field == null) {
        throw UserError.usage(
            "with several fields, write --from FIELD=COLUMN, where FIELD is one of: %s",
            String.join(", ", fields));
      }
      columns
          .computeIfAbsent(field, first -> new ArrayList<>())
          .add(named.isPresent() ? sides[1] : item);
    }
    return columns;
  }

  private List<String> sameInFile() {
    return same.stream().map(names -> names.split("=", 2)[0]).toList();
  }

  private List<String> sameInIndex() {
    return same.stream().map(names -> names.substring(names.indexOf('=') + 1)).toList();
  }

  private void match(OpenIndex index, Linker linker, InputFile input, RowReader rows)
      throws IOException {
    long start = System.nanoTime();

    List<FieldReader<?>> readers = rows.fieldReaders(index::conventions);
    var agreement = new SameColumns(index.reader(), "--same", sameInIndex());
    UnaryOperator<Search> ties = nearest.ties(index, console);
    Function<Question, Search> searchFor =
        question ->
            question.keys().size() < same.size()
                ? most -> List.of()
                : ties.apply(
                    most ->
                        linker.find(question.record(), most, agreement.agreeing(question.keys())));
    MatchList list;
    try (var progress = Progress.ofBytes(console, input.size())) {
      list =
          new MatchList(index, linker, rows.columns(), arguments.report, progress.untilResults());
      List<Question> held = new ArrayList<>();
      var pairing = new OneToOne();
      Answers.Sink hold =
          (question, hits) -> {
            held.add(question);
            pairing.add(question.key(), searchFor.apply(question), hits);
          };
      try (Answers answers = answers(linker, searchFor, oneToOne ? hold : list::add)) {
        rows.forEach(
            row -> {
              answers.ask(read(row, linker, readers, agreement));
              progress.update(
                  input.position(), () -> Console.count(list.rows() + held.size(), "row"));
            });
        answers.finish();
      }
      List<List<Hit>> assigned = pairing.assign(index.reader().numDocs());
      for (int i = 0; i < held.size(); i++) {
        list.add(held.get(i), assigned.get(i));
      }
      list.finish(rows.columns());
    }
    list.summarise();
    console.tell(
        "Matched %,d of %s in %.1f s%s.",
        list.matched(),
        Console.count(list.rows(), "row"),
        (System.nanoTime() - start) / 1e9,
        rows.skipped() == 0 ? "" : "; skipped " + Console.count(rows.skipped(), "bad row"));
  }

  private Answers answers(Linker linker, Function<Question, Search> searchFor, Answers.Sink sink) {
    int k = oneToOne ? 1 : nearest.k(linker.isUnlimited());
    return linker instanceof OneField<?> one && same.isEmpty() && nearest.prefer == null
        ? new Answers.InBatches(one, k, sink)
        : new Answers.OneByOne(searchFor, k, sink);
  }

  private Question read(Row row, Linker linker, List<FieldReader<?>> readers, SameColumns agreement)
      throws IOException {
    List<Values<?>> record = new ArrayList<>();
    for (int i = 0; i < readers.size(); i++) {
      record.add(linker.fields().get(i).of(row, readers.get(i)));
    }
    List<String> keys = valuesIn(row, sameInFile());
    if (keys.size() == same.size() && !toldOfUnknown) {
      agreement.firstUnknown(keys).ifPresent(this::tellOfUnknown);
    }
    return new Question(row, record, keys);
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
