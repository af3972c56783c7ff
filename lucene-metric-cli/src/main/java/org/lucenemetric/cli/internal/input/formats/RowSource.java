package org.lucenemetric.cli.internal.input.formats;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.input.cells.ValueKind;

/** The rows of a file in one format. */
public interface RowSource {
  /**
   * Returns the next row, which may be empty, or null at the end.
   *
   * @throws BadRow if the row is malformed; it has then been passed over
   */
  @Nullable Row next() throws IOException;

  /** Returns the dimensions or bits that the file states for values of a kind, or else 0. */
  default int width(ValueKind kind) {
    return 0;
  }

  /** Returns what the format says about how values are written. */
  default Conventions conventions() {
    return Conventions.UNKNOWN;
  }
}
