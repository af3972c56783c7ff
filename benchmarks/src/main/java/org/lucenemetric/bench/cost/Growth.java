package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.List;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.Indexes.Index;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.sprawl.Layout;

/** Build time, size and query time at a tenth of the data and at all of it. */
public final class Growth {
  private static final int WARM_UP_BUILDS = 4;

  private Growth() {}

  public static <T> void measure(Workbench bench, Race<T> race) throws IOException {
    DataSet<T> all = bench.data(race.workload());
    DataSet<T> tenth = all.tenth();
    // A small build on a cold JVM would flatter the growth. The sizes differ only so that each of
    // these indexes has a folder of its own.
    for (int extra = 1; extra <= WARM_UP_BUILDS; extra++) {
      bench.indexes().fresh(all.firstValues(tenth.size() + extra), Layout.AUTO);
    }
    Index small = bench.indexes().fresh(tenth, Layout.AUTO);
    Index large = bench.indexes().fresh(all, Layout.AUTO);
    Question question = race.question();
    double[] nanos =
        bench
            .stopwatch()
            .time(
                List.of(
                    new Side<>(question.finder(small.searcher(), all), all.queries()),
                    new Side<>(question.finder(large.searcher(), all), all.queries())));
    double growth = (double) large.buildNanos() / small.buildNanos();
    double allowed = nLogN(all.size()) / nLogN(tenth.size());
    String verdict =
        bench.judgeCost(
            race.workload().title() + ": build time over that of a tenth", growth, allowed);
    bench.add(row(race, tenth, small, nanos[0], "", "", ""));
    bench.add(
        row(race, all, large, nanos[1], Units.number(growth), Units.number(allowed), verdict));
  }

  private static <T> Row row(
      Race<T> race,
      DataSet<T> data,
      Index index,
      double nanos,
      String growth,
      String allowed,
      String verdict)
      throws IOException {
    return Row.in(Table.GROWTH)
        .with("Workload", race.title())
        .with("Documents", data.documents())
        .with("Size", Units.bytes((double) index.bytes()))
        .with("Query", Units.time(nanos))
        .with("Distance calls", Units.number(race.question().distanceCalls(index.searcher(), data)))
        .with("Build", Units.time((double) index.buildNanos()))
        .with("Build growth", growth)
        .with("n log n", allowed)
        .with("Verdict", verdict);
  }

  private static double nLogN(int n) {
    return n * Math.log(n);
  }
}
