package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.lucenemetric.bench.Options;
import org.lucenemetric.metric.Metric;

/**
 * A data set under a metric.
 *
 * @param filtered whether its documents also get the terms that filtered races need
 */
public record Workload<T>(
    String name, String title, Metric<T> metric, Source<T> source, boolean filtered) {

  /** Where the values and queries come from. */
  public interface Source<T> {
    List<Path> files(Options options);

    /** Returns the values at the options' scale, in an order such that any prefix is a sample. */
    DataSet<T> load(Workload<T> workload, Options options) throws IOException;
  }
}
