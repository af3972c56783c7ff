package org.lucenemetric.cli;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.metric.Metric;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which rows count as hits of a query, and how many of them are wanted. */
final class NearestOptions {
  @Option(
      names = "-k",
      paramLabel = "K",
      description = "The most hits for a query. Default: 10, or all within a radius.")
  @Nullable Integer k;

  @Mixin HitOptions hits = new HitOptions();

  <T> Finder<T> finder(OpenIndex index, String field, Metric<T> metric) {
    if (k != null && k < 1) {
      throw UserError.usage("-k must be at least 1, but is %d", k);
    }
    return new Finder<>(index.reader(), field, metric, hits.near.closeness(metric), k);
  }
}
