package org.lucenemetric.cli;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.InOrder;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.KeyedView;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.link.HitColumns;
import org.lucenemetric.cli.internal.link.Linker;
import org.lucenemetric.cli.internal.output.Progress;
import org.lucenemetric.cli.internal.output.Report;

/**
 * Prints an index's rows in order, but for those that are near an earlier one that was printed. A
 * row that has been dropped is not searched for, so masses of equal rows cost few searches.
 */
final class KeptRows {
  /** A row, its values, and the rows near it. */
  private record Searched(int doc, List<Values<?>> record, List<Hit> near) {}

  private final OpenIndex index;
  private final Linker linker;
  private final HitColumns how;
  private final Report report;
  private final BitSet dropped = new BitSet();

  KeptRows(OpenIndex index, Linker linker, HitColumns how, Report report) {
    this.index = index;
    this.linker = linker;
    this.how = how;
    this.report = report;
  }

  /**
   * Prints the rows that stay, and returns the number of the others.
   *
   * @param filter the linker's filter. A row that fails it is in no pair, and so stays.
   * @param view tells which rows agree, if they must
   */
  long list(@Nullable Query filter, @Nullable KeyedView view, Progress progress)
      throws IOException {
    int rows = index.reader().maxDoc();
    Bits live = MultiBits.getLiveDocs(index.reader());
    BitSet passing = filter == null ? null : index.matching(filter);
    try (var searches = new InOrder<Searched>(this::take)) {
      for (int doc = 0; doc < rows; doc = dropped.nextClearBit(doc + 1)) {
        int row = doc;
        boolean passes = passing == null || passing.get(row);
        if (live == null || live.get(row)) {
          searches.submit(
              () -> passes ? search(row, view) : new Searched(row, List.of(), List.of()));
        }
        progress.update(doc, rows);
      }
      searches.finish();
    }
    report.finish();
    return dropped.cardinality();
  }

  private Searched search(int doc, @Nullable KeyedView view) throws IOException {
    List<Values<?>> record = linker.record(doc);
    return new Searched(
        doc, record, linker.find(record, Finder.ALL, view == null ? null : view.sameAs(doc)));
  }

  /** The searches run a little ahead, so a row may have been dropped since its own began. */
  private void take(Searched row) throws IOException {
    if (!dropped.get(row.doc)) {
      report.add(index.cells(row.doc));
      for (Hit hit : row.near) {
        if (hit.doc() > row.doc && !dropped.get(hit.doc())) {
          dropped.set(hit.doc());
          how.count(row::record, hit);
        }
      }
    }
  }
}
