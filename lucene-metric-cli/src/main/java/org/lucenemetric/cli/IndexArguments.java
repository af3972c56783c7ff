package org.lucenemetric.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.output.Report;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reports on an index. */
final class IndexArguments {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The folder of the index.")
  Path path = Path.of("");

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "The metric field, if the index has several.")
  @Nullable String field;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, tsv or json. Default: table.")
  Report.Format format = Report.Format.TABLE;
}
