package org.lucenemetric.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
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
      "  lucene-metric duplicates towns --field Name --radius 1 --groups --format tsv"
    })
final class DuplicatesCommand implements Callable<Integer> {
  /** Pairs can be quadratic in the rows, so no more than this many are held for sorting. */
  private static final int MAX_SORTED_PAIRS = 2_000_000;

  private record Pair(int first, int second, double distance) {}

  private final Console console;
  private final List<Pair> held = new ArrayList<>();
  private long pairs;

  @Mixin IndexArguments arguments = new IndexArguments();

  @Mixin RadiusOptions near = new RadiusOptions();

  @Option(names = "--groups", description = "List the groups that the pairs connect.")
  boolean groups;

  DuplicatesCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    try (OpenIndex index = OpenIndex.open(arguments.path)) {
      String field = index.metricField(arguments.field);
      Metric<?> metric = index.metric(field);
      Closeness closeness = near.closeness(metric);
      if (closeness.isUnlimited()) {
        throw UserError.usage("give --radius or --min-similarity");
      }
      var duplicates = new MetricDuplicates(field, metric, closeness.radiusIn(metric));
      ExecutorService cores = Executors.newWorkStealingPool();
      try {
        var searcher = new IndexSearcher(index.reader(), cores);
        String found =
            groups
                ? listGroups(index, duplicates, searcher)
                : listPairs(index, duplicates, searcher);
        console.tell(
            "Found %s among %s in %.1f s.",
            found,
            Console.count(index.reader().numDocs(), "row"),
            (System.nanoTime() - start) / 1e9);
      } finally {
        cores.shutdown();
      }
    }
    return 0;
  }

  private String listGroups(OpenIndex index, MetricDuplicates duplicates, IndexSearcher searcher)
      throws IOException {
    List<int[]> found = duplicates.groups(searcher);
    List<Heading> headings = index.headings("");
    headings.add(0, new Heading("group"));
    Report report = arguments.report.open(console, headings);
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

  private String listPairs(OpenIndex index, MetricDuplicates duplicates, IndexSearcher searcher)
      throws IOException {
    List<Heading> headings = new ArrayList<>(List.of(new Heading("distance")));
    headings.addAll(index.headings("a_"));
    headings.addAll(index.headings("b_"));
    Report report = arguments.report.open(console, headings);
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
