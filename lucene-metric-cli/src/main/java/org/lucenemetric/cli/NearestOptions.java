package org.lucenemetric.cli;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Finder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which rows count as hits of a query, and how many of them are wanted. */
final class NearestOptions {
  private static final int DEFAULT_K = 10;

  @Option(
      names = "-k",
      paramLabel = "K",
      description = "The most hits for a query. Default: 10, or all within a radius.")
  @Nullable Integer k;

  @Mixin HitOptions hits = new HitOptions();

  /** Returns the most hits for a query, given whether any distance will do. */
  int k(boolean unlimited) {
    if (k != null && k < 1) {
      throw UserError.usage("-k must be at least 1, but is %d", k);
    }
    return k != null ? k : unlimited ? DEFAULT_K : Finder.ALL;
  }
}
