package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.sprawl.Layout;

/** Every layout on the same sample, small enough for those whose builds are quadratic. */
public final class Layouts {
  private static final int DOCUMENTS = 20_000;
  private static final int VECTORS = 4_000;
  private static final int QUERIES = 50;

  // All layouts run the same search, so they warm it up for one another.
  private static final double EFFORT = 0.25;

  private Layouts() {}

  /** Puts a race's question to every layout. */
  public static <T> void measure(Workbench bench, Race<T> race) throws IOException {
    DataSet<T> all = bench.data(race.workload());
    DataSet<T> data =
        all.firstValues(all.values().get(0) instanceof float[] ? VECTORS : DOCUMENTS)
            .firstQueries(QUERIES);
    Question<T> question = race.question();
    // Spares the first layout the cost of compiling the index writer.
    bench.indexes().ours(data.firstValues(data.size() - 1), race.shape());

    List<String> names = List.copyOf(Layout.names());
    List<Index> indexes = new ArrayList<>();
    for (String name : names) {
      indexes.add(bench.indexes().ours(data, race.shape(), Layout.forName(name)));
    }
    List<Side> sides = indexes.stream().map(index -> question.side(index, data)).toList();
    double[] nanos = bench.stopwatch(EFFORT).time(sides);
    Side rival = race.firstExactRival().setup().prepare(bench, data, race.shape()).side();
    rival.pass();

    String caption =
        String.format(
            Locale.ROOT,
            "%s, on %s documents and %s queries:",
            race.title(),
            Units.number(data.size()),
            data.queries().size());
    for (int i = 0; i < names.size(); i++) {
      Index index = indexes.get(i);
      new AnswerCheck(race.name(), question.ranking(index.searcher(), data))
          .checkEqual(rival, sides.get(i), "layout " + names.get(i));
      bench.add(
          Row.in(Table.LAYOUTS, caption)
              .with("Layout", "`" + names.get(i) + "`")
              .with("Distance calls", Units.number(question.distanceCalls(index, data)))
              .with("Query", Units.time(nanos[i]))
              .with("Size", Units.bytes((double) index.footprint().bytes()))
              .with("Build", Units.time((double) index.footprint().buildNanos())));
    }
  }
}
