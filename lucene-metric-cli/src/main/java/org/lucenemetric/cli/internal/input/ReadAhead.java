package org.lucenemetric.cli.internal.input;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.cells.BadRow;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.input.formats.RowSource;

/** Holds a file's first rows, so that what is decided once for a column rests on many cells. */
final class ReadAhead {
  private static final int MAX_ROWS = 1_000;
  private static final int MAX_CHARACTERS = 4_000_000;

  private final RowSource source;
  private final List<Row> first = new ArrayList<>();

  /** Each returns a row or throws its fault, so that faults are met in the file's order. */
  private final Queue<Supplier<Row>> held = new ArrayDeque<>();

  private boolean whole;

  ReadAhead(RowSource source) throws IOException {
    this.source = source;
    long characters = 0;
    while (!whole && held.size() < MAX_ROWS && characters < MAX_CHARACTERS) {
      try {
        Row row = source.next();
        whole = row == null;
        if (row != null && !row.cells().isEmpty()) {
          first.add(row);
          held.add(() -> row);
          characters += row.cells().values().stream().mapToLong(Cell::length).sum();
        }
      } catch (BadRow e) {
        held.add(
            () -> {
              throw e;
            });
      }
    }
  }

  /** Returns the sound rows among the first. */
  List<Row> first() {
    return first;
  }

  /** Tells whether the first rows are all that there are. */
  boolean isWhole() {
    return whole;
  }

  /** Returns the rows from the start, as {@link RowSource#next} does. */
  @Nullable Row next() throws IOException {
    if (!held.isEmpty()) {
      return held.remove().get();
    }
    return whole ? null : source.next();
  }
}
