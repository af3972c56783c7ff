package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Indexes.Index;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.race.Races;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.sprawl.Layout;

/** Every layout on the same sample, small enough for those whose builds are quadratic. */
public final class Layouts {
  public static final List<Race<?>> RACES =
      List.of(Races.named("words-r2"), Races.named("cities-k10"), Races.named("fashion-l1-scan"));

  private static final int DOCUMENTS = 20_000;
  private static final int VECTORS = 4_000;
  private static final int QUERIES = 50;

  // All layouts run the same search, so they warm it up for one another.
  private static final double EFFORT = 0.25;

  private Layouts() {}

  public static <T> void measure(Workbench bench, Race<T> race) throws IOException {
    DataSet<T> all = bench.data(race.workload());
    DataSet<T> data =
        all.firstValues(all.values().get(0) instanceof float[] ? VECTORS : DOCUMENTS)
            .firstQueries(QUERIES);
    Question question = race.question();
    // Spares the first layout the cost of compiling the index writer.
    bench.indexes().fresh(data.firstValues(data.size() - 1), Layout.AUTO);
    List<String> names = List.copyOf(Layout.names());
    List<Index> indexes = new ArrayList<>();
    List<Side<T>> sides = new ArrayList<>();
    for (String name : names) {
      Index index = bench.indexes().fresh(data, Layout.forName(name));
      indexes.add(index);
      sides.add(new Side<>(question.finder(index.searcher(), data), data.queries()));
    }
    double[] nanos = new Stopwatch(EFFORT * bench.options().effort).time(sides);
    Side<T> rival = new Side<>(race.rival().setup().prepare(bench, data), data.queries());
    rival.pass();
    String caption =
        race.title()
            + ", on "
            + data.documents()
            + " documents and "
            + data.queries().size()
            + " queries:";
    for (int i = 0; i < names.size(); i++) {
      Index index = indexes.get(i);
      new AnswerCheck<>(data, question).checkEqual(rival, sides.get(i), "layout " + names.get(i));
      bench.add(
          Row.in(Table.LAYOUTS, caption)
              .with("Layout", "`" + names.get(i) + "`")
              .with("Distance calls", Units.number(question.distanceCalls(index.searcher(), data)))
              .with("Query", Units.time(nanos[i]))
              .with("Size", Units.bytes((double) index.bytes()))
              .with("Build", Units.time((double) index.buildNanos())));
    }
  }
}
