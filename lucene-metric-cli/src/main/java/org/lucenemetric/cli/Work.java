package org.lucenemetric.cli;

import java.io.IOException;
import java.util.Locale;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.search.SearchStats;

/** Puts the work that searches took into words. */
final class Work {
  private Work() {}

  /** The saving is against measuring every row, so it includes what a filter saves. */
  static String describe(
      SearchStats stats, int searches, IndexSearcher searcher, @Nullable Query filter)
      throws IOException {
    int rows = searcher.getIndexReader().numDocs();
    long scan = (long) searches * rows;
    // Rounded down, so that some work never shows as none.
    double saved = Math.floor(1e4 * (scan - stats.distanceCalls()) / Math.max(scan, 1)) / 100;
    return String.format(
        Locale.ROOT,
        "Computed %s for %s%s%s: %s saved.%s",
        Console.count(stats.distanceCalls(), "distance"),
        searches == 1 ? "" : String.format(Locale.ROOT, "%,d searches of ", searches),
        Console.count(rows, "row"),
        filter == null
            ? ""
            : String.format(Locale.ROOT, " (the filter passes %,d)", searcher.count(filter)),
        saved > 0 ? String.format(Locale.ROOT, "%.2f%%", saved) : "nothing",
        stats.segmentsScanned() > 0 ? " Segments with no sprawl were scanned." : "");
  }
}
