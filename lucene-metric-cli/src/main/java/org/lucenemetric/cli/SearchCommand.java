package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.OtherSpellings;
import org.lucenemetric.cli.internal.input.InputFile;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.RowReader;
import org.lucenemetric.cli.internal.input.ValueParser;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;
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
      "  lucene-metric search towns --field Name --queries names.txt --format json"
    })
final class SearchCommand implements Callable<Integer> {
  private static final int DEFAULT_K = 10;

  private record Question<T>(String text, T value) {}

  private final Console console;

  @Mixin IndexArguments arguments = new IndexArguments();

  @Option(names = "--value", paramLabel = "VALUE", description = "The value to search near.")
  @Nullable String value;

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "A file of such values, one a line; - for standard input.")
  @Nullable Path queries;

  @Option(
      names = "-k",
      paramLabel = "K",
      description = "The most hits. Default: 10, or all within a radius.")
  @Nullable Integer k;

  @Mixin RadiusOptions near = new RadiusOptions();

  @Option(
      names = "--filter",
      paramLabel = "QUERY",
      description = "Only rows that match, in Lucene's syntax: 'Land:CH AND Size:[1000 TO *]'.")
  @Nullable String filter;

  @Option(names = "--stats", description = "Tell the time and the distances that it took.")
  boolean showStats;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = InputOptions.EncodingConverter.class,
      description = "The encoding of the file of queries. Default: detected.")
  @Nullable Charset encoding;

  SearchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if ((value == null) == (queries == null)) {
      throw UserError.usage("give either --value or --queries");
    }
    if (k != null && k < 1) {
      throw UserError.usage("-k must be at least 1, but is %d", k);
    }
    try (OpenIndex index = OpenIndex.open(arguments.path)) {
      String field = index.metricField(arguments.field);
      search(index, field, index.metric(field));
    }
    return 0;
  }

  private <T> void search(OpenIndex index, String field, Metric<T> metric) throws IOException {
    OptionalDouble radius = near.radius(metric);
    Query only = filter == null ? null : index.parse(filter);
    if (only != null) {
      OtherSpellings.notes(index.reader(), only).forEach(console::note);
    }
    List<Question<T>> questions = questions(new ValueParser<>(metric, index.decimalMark()));
    List<Heading> headings = new ArrayList<>(List.of(new Heading("distance")));
    headings.addAll(index.headings(""));
    if (queries != null) {
      headings.add(0, new Heading("query"));
    }

    var searcher = new IndexSearcher(index.reader());
    // A filter that cannot read its column fails here, before anything is printed.
    boolean emptyFilter = only != null && searcher.count(only) == 0;
    var stats = new SearchStats();
    Report report = arguments.format.open(console.out(), headings);
    long found = 0;
    long nanos = 0;
    for (Question<T> question : questions) {
      long start = System.nanoTime();
      Query query = query(field, metric, question.value(), radius, only, stats);
      List<Hit> hits =
          Hit.all(searcher, query, new MetricDistance(field, metric, question.value()));
      nanos += System.nanoTime() - start;
      found += hits.size();
      for (Hit hit : hits) {
        List<@Nullable Object> cells = index.cells(hit.doc());
        cells.add(0, hit.distance());
        if (queries != null) {
          cells.add(0, question.text());
        }
        report.add(cells);
      }
    }
    report.finish();

    if (found == 0) {
      console.tell("No hits%s.", emptyFilter ? ": no row passes the filter" : "");
    }
    if (showStats) {
      console.tell(
          "%s in %.1f ms. %s",
          Console.count(found, "hit"),
          nanos / 1e6,
          Work.describe(stats, questions.size(), searcher, only));
    }
  }

  private <T> Query query(
      String field,
      Metric<T> metric,
      T centre,
      OptionalDouble radius,
      @Nullable Query only,
      SearchStats stats) {
    if (k != null || radius.isEmpty()) {
      var nearest = new MetricKnnQuery(field, metric, centre, k == null ? DEFAULT_K : k, only);
      return (radius.isEmpty() ? nearest : nearest.withRadius(radius.getAsDouble()))
          .withStats(stats);
    }
    Query within =
        new MetricRangeQuery(field, metric, centre, radius.getAsDouble()).withStats(stats);
    return only == null
        ? within
        : new BooleanQuery.Builder().add(within, Occur.FILTER).add(only, Occur.FILTER).build();
  }

  /** Reads all queries first, so that a bad one stops the command before it prints anything. */
  private <T> List<Question<T>> questions(ValueParser<T> parser) throws IOException {
    List<Question<T>> questions = new ArrayList<>();
    if (value != null) {
      try {
        questions.add(new Question<>(value, parser.parse(value)));
      } catch (IllegalArgumentException e) {
        throw UserError.usage("--value: %s", UserError.reason(e));
      }
    }
    if (queries != null) {
      try (InputFile file = InputFile.open(queries, console.in())) {
        RowReader.forEachLine(
            file,
            encoding,
            console::note,
            text -> questions.add(new Question<>(text, parser.parse(text))));
      }
    }
    return questions;
  }
}
