package org.lucenemetric.cli.internal.input;

import org.lucenemetric.cli.internal.UserError;

/** A fault in one row, after which the next row can still be read. */
public final class BadRow extends UserError {
  private static final long serialVersionUID = 1;

  BadRow(String file, long line, String cause) {
    super(FAILURE, file + ", line " + line + ": " + cause);
  }

  BadRow(String file, long line, String column, String cause) {
    super(FAILURE, file + ", line " + line + ", column " + column + ": " + cause);
  }
}
