package org.lucenemetric.cli.internal.input.cells;

import org.lucenemetric.cli.internal.UserError;

/** The command line asks for a column that the file does not have. */
public final class MissingColumn extends UserError {
  private static final long serialVersionUID = 1;

  /** Creates the error. The rest of the message says what the file has instead. */
  public MissingColumn(String file, String column, String rest) {
    super(USAGE, file + " has no column '" + column + "'; " + rest);
  }
}
