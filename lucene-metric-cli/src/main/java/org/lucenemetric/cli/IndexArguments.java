package org.lucenemetric.cli;

import java.nio.file.Path;
import org.lucenemetric.cli.internal.output.ReportOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reports on an index. */
final class IndexArguments {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The folder of the index.")
  Path path = Path.of("");

  @Mixin ReportOptions report = new ReportOptions();
}
