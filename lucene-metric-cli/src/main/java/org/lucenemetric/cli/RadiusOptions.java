package org.lucenemetric.cli;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.metric.Metric;
import picocli.CommandLine.Option;

/** The two ways to say how near is near enough. */
final class RadiusOptions {
  @Option(
      names = {"-r", "--radius"},
      paramLabel = "R",
      description = "The greatest distance, inclusive. Places are measured in metres.")
  @Nullable Double radius;

  @Option(
      names = "--min-similarity",
      paramLabel = "S",
      description =
          "The least similarity, in place of a radius, for texts, tanimoto, jaccard and angular.")
  @Nullable Double minSimilarity;

  Closeness closeness() {
    if (radius != null && minSimilarity != null) {
      throw UserError.usage("give --radius or --min-similarity, not both");
    }
    if (radius != null && !(radius >= 0)) {
      throw UserError.usage("--radius must be at least 0, but is %s", radius);
    }
    return new Closeness(optional(radius), optional(minSimilarity));
  }

  /** Returns the closeness in one field. */
  Closeness closeness(Metric<?> metric) {
    Closeness closeness = closeness();
    try {
      closeness.pairs("", metric); // refuses a similarity that the metric lacks
    } catch (IllegalArgumentException e) {
      throw UserError.usage("--min-similarity: %s", UserError.reason(e));
    }
    return closeness;
  }

  private static OptionalDouble optional(@Nullable Double number) {
    return number == null ? OptionalDouble.empty() : OptionalDouble.of(number);
  }
}
