package org.lucenemetric.cli.internal.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a file in one format. */
interface RowSource {

  /**
   * Returns the next row, which may be empty, or null at the end.
   *
   * @throws BadRow if the row is malformed; it has then been passed over
   */
  @Nullable Row next() throws IOException;
}
