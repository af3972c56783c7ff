package org.lucenemetric.cli;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.OtherSpellings;
import org.lucenemetric.cli.internal.output.Console;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which rows count as hits. */
final class HitOptions {
  @Mixin RadiusOptions near = new RadiusOptions();

  @Option(
      names = "--filter",
      paramLabel = "QUERY",
      description = "Only rows that match, in Lucene's syntax: 'Land:CH AND Size:[1000 TO *]'.")
  @Nullable String filter;

  /** Returns the filter, or null for none. One that cannot read its column fails here. */
  @Nullable Query filter(OpenIndex index, Console console) throws IOException {
    if (filter == null) {
      return null;
    }
    Query query = index.parse(filter, console::note);
    OtherSpellings.notes(index.reader(), query).forEach(console::note);
    return query;
  }
}
