package org.lucenemetric.cli.internal.input;

import org.lucenemetric.cli.internal.input.cells.CellOptions;
import org.lucenemetric.cli.internal.input.formats.FormatOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads a file of rows. */
public final class InputOptions {
  @Option(
      names = "--skip-bad-rows",
      description = "Skip and count the rows that cannot be read, instead of stopping.")
  boolean skipBadRows;

  @Mixin FormatOptions format = new FormatOptions();
  @Mixin CellOptions cells = new CellOptions();

  /** Creates the options that leave everything to detection. */
  public InputOptions() {}
}
