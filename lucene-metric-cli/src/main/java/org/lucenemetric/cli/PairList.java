package org.lucenemetric.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.link.HitColumns;
import org.lucenemetric.cli.internal.link.Linker;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.cli.internal.output.ReportOptions;

/** Prints pairs of an index's rows side by side, the closest first. */
final class PairList {
  /** Pairs can be quadratic in the rows, so only this many over the fields are held for sorting. */
  private static final int MAX_SORTED_FIGURES = 2_000_000;

  private record Pair(int first, Hit second) {}

  private final OpenIndex index;
  private final Linker linker;
  private final HitColumns how;
  private final Console console;
  private final Report report;
  private final List<Pair> held = new ArrayList<>();
  private long count;

  PairList(OpenIndex index, Linker linker, HitColumns how, ReportOptions options, Console console) {
    this.index = index;
    this.linker = linker;
    this.how = how;
    this.console = console;
    List<Heading> headings = new ArrayList<>(linker.headings());
    for (String prefix : List.of("a_", "b_")) {
      headings.addAll(how.matchedHeadings(prefix));
      headings.addAll(index.headings(prefix));
    }
    report = options.open(console, headings);
  }

  void add(int first, Hit second) throws IOException {
    if (held.size() == MAX_SORTED_FIGURES / linker.fields().size()) {
      if (count == held.size()) {
        console.note("there are too many pairs to sort them all; --groups gives a shorter list");
      }
      writeHeld();
    }
    held.add(new Pair(first, second));
    count++;
  }

  /** Ends the list, and returns the number of pairs. */
  long finish() throws IOException {
    writeHeld();
    report.finish();
    return count;
  }

  private void writeHeld() throws IOException {
    held.sort(
        Comparator.comparingDouble((Pair pair) -> pair.second.distance())
            .thenComparingInt(Pair::first)
            .thenComparingInt(pair -> pair.second.doc()));
    for (Pair pair : held) {
      int a = pair.first;
      int b = pair.second.doc();
      List<@Nullable Object> cells = new ArrayList<>(linker.figures(pair.second));
      cells.addAll(how.matched(() -> linker.record(b), a));
      cells.addAll(index.cells(a));
      cells.addAll(how.matched(() -> linker.record(a), b));
      cells.addAll(index.cells(b));
      report.add(cells);
      how.count(() -> linker.record(a), pair.second);
    }
    held.clear();
  }
}
