package org.lucenemetric.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.KeyedView;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.SameColumns;
import org.lucenemetric.cli.internal.link.HitColumns;
import org.lucenemetric.cli.internal.link.Linker;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Progress;
import org.lucenemetric.cli.internal.output.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists the rows that are near each other, or the table without them. */
@Command(
    name = "duplicates",
    description = "List all pairs of rows that are near, their groups, or the rows to keep.",
    footer = {
      "  lucene-metric duplicates photos --field hash --radius 4",
      "  lucene-metric duplicates towns --field Name --radius 1 --groups --format csv",
      "  lucene-metric duplicates schools --min-similarity 0.9 --same Postcode",
      "  lucene-metric duplicates shops --field Name^2 --field Street \\",
      "      --min-similarity 0.8 --keep --format csv"
    })
final class DuplicatesCommand implements Callable<Integer> {
  private final Console console;

  @Mixin IndexArguments arguments = new IndexArguments();
  @Mixin LinkOptions link = new LinkOptions();
  @Mixin HitOptions hits = new HitOptions();

  @Option(
      names = "--same",
      paramLabel = "COLUMN",
      description = "Only pairs that agree on this column; repeat for more.")
  List<String> same = new ArrayList<>();

  @Option(names = "--groups", description = "List the groups that the pairs connect.")
  boolean groups;

  @Option(
      names = "--keep",
      description =
          "Print the table without its duplicates: a row stays unless it is near an earlier one that stayed.")
  boolean keep;

  DuplicatesCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (groups && keep) {
      throw UserError.usage("give --groups or --keep, not both");
    }
    long start = System.nanoTime();
    try (OpenIndex index = OpenIndex.open(arguments.path);
        KeyedView view =
            same.isEmpty() ? null : new SameColumns(index.reader(), "--same", same).keyedView()) {
      console.tell(
          "Found %s among %s in %.1f s.",
          list(index, view),
          Console.count(index.reader().numDocs(), "row"),
          (System.nanoTime() - start) / 1e9);
    }
    return 0;
  }

  /** Returns what was found, in words. */
  private String list(OpenIndex index, @Nullable KeyedView view) throws IOException {
    IndexReader reader = view == null ? index.reader() : view.reader();
    Query filter = hits.filter(index, console);
    Linker linker = link.linker(index, reader, hits.near, filter);
    if (linker.isUnlimited()) {
      throw UserError.usage("give --radius or --min-similarity");
    }
    var how = new HitColumns(linker);
    String found;
    ExecutorService cores = Executors.newWorkStealingPool();
    try (var progress = Progress.ofSteps(console)) {
      Console results = progress.untilResults();
      var join =
          new Linker.Join(
              new IndexSearcher(reader, cores),
              view == null ? null : KeyedView.FIELD,
              progress::update);
      if (keep) {
        Report report = arguments.report.open(results, index.headings(""), 1);
        found =
            Console.count(
                new KeptRows(index, linker, how, report).list(filter, view, progress), "duplicate");
      } else if (groups) {
        found = listGroups(index, linker, join, results);
      } else {
        var pairs = new PairList(index, linker, how, arguments.report, results);
        linker.forEachPair(join, pairs::add);
        found = Console.count(pairs.finish(), "pair");
      }
    } finally {
      cores.shutdown();
    }
    how.histogram().tell(console);
    return found;
  }

  private String listGroups(OpenIndex index, Linker linker, Linker.Join join, Console results)
      throws IOException {
    List<Heading> headings = index.headings("");
    headings.add(0, new Heading("group"));
    Report report = arguments.report.open(results, headings);
    List<int[]> found = linker.groups(join);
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
}
