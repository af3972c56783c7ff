package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.IndexedField;
import org.lucenemetric.cli.internal.index.KeyedView;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.SameColumns;
import org.lucenemetric.cli.internal.index.Search;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.input.QueryLines;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.BadRow;
import org.lucenemetric.cli.internal.input.cells.CellOptions;
import org.lucenemetric.cli.internal.input.cells.ValueParser;
import org.lucenemetric.cli.internal.input.formats.FormatOptions;
import org.lucenemetric.cli.internal.link.HitColumns;
import org.lucenemetric.cli.internal.link.OneField;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.metric.Metric;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds the rows nearest to a value. */
@Command(
    name = "search",
    description = "Find the rows nearest to a value, or all within a radius.",
    footer = {
      "  lucene-metric search towns --field Name --value Munchen -k 5",
      "  lucene-metric search towns --field Name --value Zurik -r 3 --filter Land:CH",
      "  lucene-metric search vectors --like word:king",
      "  lucene-metric search shop --words 'thermomiter ketle'",
      "  lucene-metric search towns --field Name --queries names.txt --format json"
    })
final class SearchCommand implements Callable<Integer> {
  /** A query's text and values, and the rows that it may find if not all. */
  private record Question<T>(String text, List<T> values, @Nullable Query among) {
    Question(String text, T value) {
      this(text, List.of(value), null);
    }
  }

  private final Console console;

  @Mixin IndexArguments arguments = new IndexArguments();

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "The metric field, or the column of words, if the index has several.")
  @Nullable String field;

  @Option(names = "--value", paramLabel = "VALUE", description = "The value to search near.")
  @Nullable String value;

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description =
          "A file of such values, one a line; - for standard input. For a table, see match.")
  @Nullable Path queries;

  @Option(
      names = "--like",
      paramLabel = "QUERY",
      description =
          "Search near the one row that this filter matches, and leave it out: word:king.")
  @Nullable String like;

  @Option(
      names = "--group-by",
      paramLabel = "COLUMN",
      description = "Only the nearest row for each value of this column; -k counts those values.")
  @Nullable String groupBy;

  @Mixin WordSearch words = new WordSearch();

  @Mixin NearestOptions nearest = new NearestOptions();

  @Option(names = "--stats", description = "Tell the time and the distances that it took.")
  boolean showStats;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = FormatOptions.EncodingConverter.class,
      description = "The encoding of the file of queries. Default: detected.")
  @Nullable Charset encoding;

  @Mixin CellOptions cells = new CellOptions();

  SearchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (Stream.of(value, queries, like, words.words, words.suggest).filter(Objects::nonNull).count()
        != 1) {
      throw UserError.usage(
          "give either --value or --queries, or else --like, --words or --suggest");
    }
    words.check(nearest, showStats || groupBy != null);
    if (groupBy != null && nearest.prefer != null) {
      throw UserError.usage("give --group-by or --prefer, not both");
    }
    try (OpenIndex index = OpenIndex.open(arguments.path);
        KeyedView groups =
            groupBy == null
                ? null
                : new SameColumns(index.reader(), "--group-by", List.of(groupBy)).keyedView()) {
      if (words.isAskedFor()) {
        words.run(index, field, nearest, arguments.report, console);
      } else {
        search(index, index.field(field), groups);
      }
    }
    return 0;
  }

  private <T> void search(OpenIndex index, IndexedField<T> field, @Nullable KeyedView groups)
      throws IOException {
    Closeness closeness = nearest.hits.near.closeness(field.metric());
    int k = nearest.k(closeness.isUnlimited());
    Query only = nearest.hits.filter(index, console);
    var rows = new OneField<>(index.reader(), field, closeness, only);
    OneField<T> finder = groups == null ? rows : rows.groupedBy(groups);
    var how = new HitColumns(finder);
    UnaryOperator<Search> ties = nearest.ties(index, console);
    List<Question<T>> questions =
        like == null
            ? questions(index, field.name(), field.metric())
            : List.of(byExample(field, like));
    List<Heading> headings = new ArrayList<>(List.of(new Heading("distance")));
    headings.addAll(how.matchedHeadings(""));
    headings.addAll(index.headings(""));
    if (queries != null) {
      headings.add(0, new Heading("query"));
    }

    Report report = arguments.report.open(console, headings);
    long found = 0;
    long nanos = 0;
    for (Question<T> question : questions) {
      long start = System.nanoTime();
      List<Values<?>> record = List.of(new Values<>(field, question.values()));
      List<Hit> hits = ties.apply(most -> finder.find(record, most, question.among())).closest(k);
      nanos += System.nanoTime() - start;
      found += hits.size();
      for (Hit hit : hits) {
        List<@Nullable Object> row = index.cells(hit.doc());
        row.addAll(0, how.matched(() -> record, hit.doc()));
        row.add(0, hit.distance());
        if (queries != null) {
          row.add(0, question.text());
        }
        report.add(row);
      }
    }
    report.finish();

    var searcher = new IndexSearcher(index.reader());
    if (found == 0) {
      boolean emptyFilter = only != null && searcher.count(only) == 0;
      console.tell("No hits%s.", emptyFilter ? ": no row passes the filter" : "");
    }
    if (showStats) {
      console.tell(
          "%s in %.1f ms. %s",
          Console.count(found, "hit"),
          nanos / 1e6,
          Work.describe(finder.stats(), questions.size(), searcher, only));
    }
  }

  private <T> Question<T> byExample(IndexedField<T> field, String filter) throws IOException {
    Query example = field.index().parse("--like", filter, console::note);
    BitSet rows = field.index().matching(example);
    if (rows.cardinality() != 1) {
      throw UserError.usage(
          "--like must match one row, but '%s' matches %,d", filter, rows.cardinality());
    }
    List<T> values = field.of(rows.nextSetBit(0)).list();
    if (values.isEmpty()) {
      throw UserError.usage("the row that --like matches has no value in %s", field.name());
    }
    return new Question<>(filter, values, Finder.allBut(example));
  }

  /** Reads all queries first, so that a bad one stops the command before it prints anything. */
  private <T> List<Question<T>> questions(OpenIndex index, String field, Metric<T> metric)
      throws IOException {
    if (queries == null) {
      String text = Objects.requireNonNull(value);
      try {
        return List.of(
            new Question<>(text, parser(index, field, metric, List.of(text)).parse(text)));
      } catch (IllegalArgumentException e) {
        throw UserError.usage("--value: %s", UserError.reason(e));
      }
    }
    try (InputFile file = InputFile.open(queries, console.in())) {
      List<QueryLines.Line> lines = QueryLines.read(file, encoding, index.columns(), console::note);
      ValueParser<T> parser =
          parser(index, field, metric, lines.stream().map(QueryLines.Line::text).toList());
      List<Question<T>> questions = new ArrayList<>();
      for (QueryLines.Line line : lines) {
        try {
          questions.add(new Question<>(line.text(), parser.parse(line.text())));
        } catch (IllegalArgumentException e) {
          throw new BadRow(file.name() + ", line " + line.number(), UserError.reason(e));
        }
      }
      return questions;
    }
  }

  private <T> ValueParser<T> parser(
      OpenIndex index, String field, Metric<T> metric, List<String> texts) {
    return ValueParser.forColumn(
        metric, texts, cells.stated(), index.conventions(field), console::note);
  }
}
