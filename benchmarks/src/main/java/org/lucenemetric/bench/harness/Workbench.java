package org.lucenemetric.bench.harness;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.report.Row;

/** What a job works with, and the rows that it has measured. */
public final class Workbench implements Closeable {
  private final Settings settings;
  private final Indexes indexes;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable DataSet<?> loaded;

  /** Creates a workbench with nothing loaded. */
  public Workbench(Settings settings) {
    this.settings = settings;
    this.indexes = new Indexes(settings);
  }

  /** Returns how to measure. */
  public Settings settings() {
    return settings;
  }

  /** Returns the indexes, which stay open until this is closed. */
  public Indexes indexes() {
    return indexes;
  }

  /** Returns a stopwatch that takes this share of the usual time. */
  public Stopwatch stopwatch(double effort) {
    return new Stopwatch(effort * settings.effort);
  }

  /** Returns a workload's data. The last one asked for is kept. */
  @SuppressWarnings("unchecked") // data has the type of its workload
  public <T> DataSet<T> data(Workload<T> workload) throws IOException {
    if (loaded == null || !loaded.workload().equals(workload)) {
      loaded = workload.source().load(workload, settings.data);
    }
    return (DataSet<T>) loaded;
  }

  /** Adds a row to the job's results. */
  public void add(Row row) {
    rows.add(row);
  }

  /** Returns the job's results. */
  public List<Row> rows() {
    return rows;
  }

  @Override
  public void close() throws IOException {
    indexes.close();
  }
}
