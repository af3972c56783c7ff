package org.lucenemetric.bench.tool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Machine;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;

/**
 * One task on one workload, put to us and to a tool, each on one thread.
 *
 * @param ending ends the race's name. A race of another section that asks the same has that name
 * @param job the name of the tool's side in {@code tools.py}
 * @param part picks the values and the queries
 * @param target how many times faster we aim to be on Lucene 9; 0 where we have no aim
 * @param target10 the same on Lucene 10 with the vector module; 0 if it is not run there
 * @param <T> the type of the values
 */
public record ToolRace<T>(
    Workload<T> workload,
    String ending,
    String title,
    Task task,
    String job,
    UnaryOperator<DataSet<T>> part,
    double target,
    double target10) {
  private static final double WARM_NANOS = 3e9;
  private static final int MOST_ROUNDS = 7;

  /** No further round is started after this long. */
  private static final double ENOUGH_NANOS = 4e9;

  /** Returns the name, which starts with the workload's. */
  public String name() {
    return workload.name() + "-" + ending;
  }

  /** Adds the race's rows, or one that says why it was skipped. */
  public void measure(Workbench bench) throws IOException {
    Path folder = bench.settings().work.resolve("tool");
    try (Tool tool = Tool.start(bench.settings().pythons, job)) {
      DataSet<T> data = part.apply(bench.data(workload));
      tool.load(data, task.limit(), Files.createDirectories(folder));
      race(bench, tool, data);
    } catch (Tool.UnavailableException e) {
      bench.add(Row.in(Table.SKIPPED).with("Job", "tools." + name()).with("Why", e.why()));
    } finally {
      IOUtils.rm(folder);
    }
  }

  private void race(Workbench bench, Tool tool, DataSet<T> data) throws IOException {
    double effort = bench.settings().effort;
    IndexSearcher searcher = bench.indexes().ours(data, IndexShape.ONE_SEGMENT).searcher();
    Supplier<int[][]> found;
    long first = System.nanoTime();
    do {
      found = task.run(searcher, data);
    } while (System.nanoTime() - first < WARM_NANOS * effort);

    DoubleStream.Builder ours = DoubleStream.builder();
    DoubleStream.Builder theirs = DoubleStream.builder();
    int rounds = 0;
    first = System.nanoTime();
    do {
      theirs.add(tool.run());
      long start = System.nanoTime();
      found = task.run(searcher, data);
      ours.add((double) (System.nanoTime() - start));
    } while (++rounds < MOST_ROUNDS && System.nanoTime() - first < ENOUGH_NANOS * effort);
    task.check(name(), data, tool.answers(), found.get());

    Standing standing =
        new Standing(
            name(),
            data.size(),
            Stopwatch.median(ours.build().toArray()) / task.timesAsked(data),
            tool.title(),
            Stopwatch.median(theirs.build().toArray()) / task.timesAsked(data),
            Standing.Kind.SPECIALIST);
    bench.add(standing.toRow());
    bench.add(standing.score("Tools", Version.LATEST.major == 9 ? target : target10));
    bench.add(
        Row.in(Table.TOOLS, "On " + Machine.platform() + ":")
            .with("Search", title)
            .with("Documents", Units.number(data.size()))
            .with("Our time", Units.time(standing.nanos()))
            .with("Against the tool", standing.cell()));
  }
}
