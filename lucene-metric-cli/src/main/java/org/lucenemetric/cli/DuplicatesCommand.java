package org.lucenemetric.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.cli.internal.index.KeyedView;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.SameColumns;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Progress;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricDuplicates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists the rows that are near each other. */
@Command(
    name = "duplicates",
    description = "List all pairs of rows within a radius, or their groups.",
    footer = {
      "  lucene-metric duplicates photos --field hash --radius 4",
      "  lucene-metric duplicates towns --field Name --radius 1 --groups --format csv",
      "  lucene-metric duplicates schools --min-similarity 0.9 --same Postcode"
    })
final class DuplicatesCommand implements Callable<Integer> {
  /** Pairs can be quadratic in the rows, so no more than this many are held for sorting. */
  private static final int MAX_SORTED_PAIRS = 2_000_000;

  private record Pair(int first, int second, double distance) {}

  private final Console console;
  private final List<Pair> held = new ArrayList<>();
  private long pairs;

  @Mixin IndexArguments arguments = new IndexArguments();
  @Mixin HitOptions hits = new HitOptions();

  @Option(
      names = "--same",
      paramLabel = "COLUMN",
      description = "Only pairs that agree on this column; repeat for more.")
  List<String> same = new ArrayList<>();

  @Option(names = "--groups", description = "List the groups that the pairs connect.")
  boolean groups;

  DuplicatesCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    try (OpenIndex index = OpenIndex.open(arguments.path)) {
      MetricDuplicates duplicates = duplicates(index);
      String found;
      if (same.isEmpty()) {
        found = list(index, duplicates, index.reader());
      } else {
        try (KeyedView view = new SameColumns(index.reader(), same).keyedView()) {
          found = list(index, duplicates.withSameValue(KeyedView.FIELD), view.reader());
        }
      }
      console.tell(
          "Found %s among %s in %.1f s.",
          found, Console.count(index.reader().numDocs(), "row"), (System.nanoTime() - start) / 1e9);
    }
    return 0;
  }

  private MetricDuplicates duplicates(OpenIndex index) throws IOException {
    String field = index.metricField(arguments.field);
    Metric<?> metric = index.metric(field);
    Closeness closeness = hits.near.closeness(metric);
    if (closeness.isUnlimited()) {
      throw UserError.usage("give --radius or --min-similarity");
    }
    MetricDuplicates all = closeness.pairs(field, metric);
    Query filter = hits.filter(index, console);
    return filter == null ? all : all.withFilter(filter);
  }

  private String list(OpenIndex index, MetricDuplicates duplicates, IndexReader reader)
      throws IOException {
    ExecutorService cores = Executors.newWorkStealingPool();
    try (var progress = Progress.ofSteps(console)) {
      var searcher = new IndexSearcher(reader, cores);
      MetricDuplicates watched = duplicates.withProgress(progress::update);
      return groups
          ? listGroups(index, watched, searcher, progress.untilResults())
          : listPairs(index, watched, searcher, progress.untilResults());
    } finally {
      cores.shutdown();
    }
  }

  private String listGroups(
      OpenIndex index, MetricDuplicates duplicates, IndexSearcher searcher, Console results)
      throws IOException {
    List<Heading> headings = index.headings("");
    headings.add(0, new Heading("group"));
    Report report = arguments.report.open(results, headings);
    List<int[]> found = duplicates.groups(searcher);
    for (int group = 0; group < found.size(); group++) {
      for (int doc : found.get(group)) {
        List<@Nullable Object> cells = index.cells(doc);
        cells.add(0, group + 1);
        report.add(cells);
      }
    }
    report.finish();
    return Console.count(found.size(), "group");
  }

  private String listPairs(
      OpenIndex index, MetricDuplicates duplicates, IndexSearcher searcher, Console results)
      throws IOException {
    List<Heading> headings = new ArrayList<>(List.of(new Heading("distance")));
    headings.addAll(index.headings("a_"));
    headings.addAll(index.headings("b_"));
    Report report = arguments.report.open(results, headings);
    duplicates.forEachPair(
        searcher,
        (first, second, distance) -> {
          if (pairs++ == MAX_SORTED_PAIRS) {
            console.note(
                "there are too many pairs to sort them all; --groups gives a shorter list");
          }
          if (held.size() == MAX_SORTED_PAIRS) {
            writeHeld(index, report);
          }
          held.add(new Pair(first, second, distance));
        });
    writeHeld(index, report);
    report.finish();
    return Console.count(pairs, "pair");
  }

  private void writeHeld(OpenIndex index, Report report) throws IOException {
    held.sort(
        Comparator.comparingDouble(Pair::distance)
            .thenComparingInt(Pair::first)
            .thenComparingInt(Pair::second));
    for (Pair pair : held) {
      List<@Nullable Object> cells = index.cells(pair.first());
      cells.add(0, pair.distance());
      cells.addAll(index.cells(pair.second()));
      report.add(cells);
    }
    held.clear();
  }
}
