package org.lucenemetric.cli.internal.input.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Row;

/** The rows of a binary file of vectors. Each has its position, counting from 0, as its id. */
abstract class ArrayRows implements RowSource {
  private static final String ID = "id";

  final InputFile file;
  private final Columns columns;
  private final String valueName;
  private long position;

  ArrayRows(InputFile file, Columns columns) {
    this.file = file;
    this.columns = columns;
    this.valueName = columns.valueName(ID);
  }

  /** Returns the vector at a position, or null at the end. They are asked for in order. */
  abstract double @Nullable [] read(long position);

  @Override
  public final @Nullable Row next() {
    double[] numbers = read(position);
    if (numbers == null) {
      return null;
    }
    var row = new Row(file.name(), "vector", position, columns);
    row.put(ID, new Cell(Long.toString(position++)));
    row.put(valueName, new Cell(numbers));
    return row;
  }

  /** Takes so many bytes. Memory grows with those that are there, not with the count. */
  final ByteBuffer take(int count, ByteOrder order) {
    byte[] bytes = file.take(count);
    if (bytes.length < count) {
      throw damaged("it is cut short at vector " + position);
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  final UserError damaged(String cause) {
    return UserError.failure("%s cannot be read: %s", file.name(), cause);
  }
}
