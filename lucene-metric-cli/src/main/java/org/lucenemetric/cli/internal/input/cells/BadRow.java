package org.lucenemetric.cli.internal.input.cells;

import org.lucenemetric.cli.internal.UserError;

/** A fault in one row, after which the next row can still be read. */
public final class BadRow extends UserError {
  private static final long serialVersionUID = 1;

  /** Creates the error. The place names the file, and where in it the fault is. */
  public BadRow(String place, String cause) {
    super(FAILURE, place + ": " + cause);
  }
}
