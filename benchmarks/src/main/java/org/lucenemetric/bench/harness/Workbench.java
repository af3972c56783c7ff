package org.lucenemetric.bench.harness;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.Options;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;

/** What a job works with, and the rows that it has measured. */
public final class Workbench implements Closeable {
  private final Options options;
  private final Indexes indexes;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable DataSet<?> loaded;

  public Workbench(Options options) {
    this.options = options;
    this.indexes = new Indexes(options);
  }

  public Options options() {
    return options;
  }

  public Indexes indexes() {
    return indexes;
  }

  public Stopwatch stopwatch() {
    return new Stopwatch(options.effort);
  }

  @SuppressWarnings("unchecked") // data has the type of its workload
  public <T> DataSet<T> data(Workload<T> workload) throws IOException {
    if (loaded == null || !loaded.workload().equals(workload)) {
      loaded = workload.source().load(workload, options);
    }
    return (DataSet<T>) loaded;
  }

  public void add(Row row) {
    rows.add(row);
  }

  /** Returns the verdict on a speed ratio, and lists it as a shortfall unless it is a clear win. */
  public String judgeSpeed(String what, double timesFaster, double target) {
    String measured = Units.number(timesFaster) + " times as fast";
    String wanted = target == 0 ? "none" : "at least " + Units.number(target);
    if (timesFaster < Math.max(1, target)) {
      shortfall(what, measured, wanted, timesFaster < target ? "missed" : "slower than the rival");
    }
    return target == 0 ? "" : verdict(timesFaster >= target);
  }

  /** Returns the verdict on a cost, and lists it as a shortfall if it is over its limit. */
  public String judgeCost(String what, double cost, double limit) {
    if (!(cost <= limit)) {
      shortfall(what, Units.number(cost), "at most " + Units.number(limit), "missed");
    }
    return verdict(cost <= limit);
  }

  private static String verdict(boolean met) {
    return met ? "met" : "**missed**";
  }

  private void shortfall(String what, String measured, String target, String kind) {
    add(
        Row.in(Table.SHORTFALLS)
            .with("What", what)
            .with("Measured", measured)
            .with("Target", target)
            .with("Verdict", kind));
  }

  public List<Row> rows() {
    return rows;
  }

  @Override
  public void close() throws IOException {
    indexes.close();
  }
}
