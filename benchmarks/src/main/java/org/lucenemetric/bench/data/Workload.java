package org.lucenemetric.bench.data;

import java.util.function.Supplier;
import org.lucenemetric.metric.Metric;

/**
 * A data set under a metric.
 *
 * @param metrics gives the metric only when asked, as an older build of the library may lack it
 * @param filtered whether its documents also get the terms that filtered races need
 * @param <T> the type of the values
 */
public record Workload<T>(
    String name, String title, Supplier<Metric<T>> metrics, Source<T> source, boolean filtered) {

  Workload(String name, String title, Metric<T> metric, Source<T> source) {
    this(name, title, () -> metric, source, false);
  }

  Workload<T> withFilters() {
    return new Workload<>(name, title, metrics, source, true);
  }

  /** Returns the metric. */
  public Metric<T> metric() {
    return metrics.get();
  }
}
