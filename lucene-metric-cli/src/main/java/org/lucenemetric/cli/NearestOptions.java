package org.lucenemetric.cli;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.Preference;
import org.lucenemetric.cli.internal.index.Search;
import org.lucenemetric.cli.internal.output.Console;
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

  @Option(
      names = "--prefer",
      paramLabel = "COLUMN",
      description = "Give a tie to the row with the greatest number in this column.")
  @Nullable String prefer;

  @Mixin HitOptions hits = new HitOptions();

  /** Returns what makes a search decide its ties as these options say. */
  UnaryOperator<Search> ties(OpenIndex index, Console console) throws IOException {
    return prefer == null ? search -> search : new Preference(index, prefer, console::note)::apply;
  }

  /** Returns the most hits for a query, given whether any distance will do. */
  int k(boolean unlimited) {
    if (k != null && k < 1) {
      throw UserError.usage("-k must be at least 1, but is %d", k);
    }
    return k != null ? k : unlimited ? DEFAULT_K : Finder.ALL;
  }
}
