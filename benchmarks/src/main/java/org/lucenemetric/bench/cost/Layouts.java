package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.bench.data.Data;
import org.lucenemetric.bench.harness.Answers;
import org.lucenemetric.bench.harness.Indexes.Index;
import org.lucenemetric.bench.harness.Lab;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Stopwatch;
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

  public static <T> void measure(Lab lab, Race<T> race) throws IOException {
    Data<T> all = lab.data(race.workload());
    Data<T> data =
        all.firstValues(all.values().get(0) instanceof float[] ? VECTORS : DOCUMENTS)
            .firstQueries(QUERIES);
    Question question = race.question();
    // Spares the first layout the cost of compiling the index writer.
    lab.indexes().fresh(data.firstValues(data.size() - 1), Layout.AUTO);
    List<String> names = List.copyOf(Layout.names());
    List<Index> indexes = new ArrayList<>();
    List<Side<T>> sides = new ArrayList<>();
    for (String name : names) {
      Index index = lab.indexes().fresh(data, Layout.forName(name));
      indexes.add(index);
      sides.add(new Side<>(question.finder(index.searcher(), data), data.queries()));
    }
    double[] nanos = new Stopwatch(EFFORT * lab.options().effort).time(sides);
    Side<T> rival = new Side<>(race.rival().setup().prepare(lab, data), data.queries());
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
      new Answers<>(data, question).checkEqual(rival, sides.get(i), "layout " + names.get(i));
      lab.add(
          Row.in(Table.LAYOUTS, caption)
              .with("Layout", "`" + names.get(i) + "`")
              .with("Distance calls", Units.number(question.distanceCalls(index.searcher(), data)))
              .with("Query", Units.time(nanos[i]))
              .with("Size", Units.bytes((double) index.bytes()))
              .with("Build", Units.time((double) index.buildNanos())));
    }
  }
}
