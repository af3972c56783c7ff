package org.lucenemetric.cli.internal.input.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.ValueKind;

/** The .fvecs and .bvecs files of TEXMEX: before each vector, its length as a little-endian int. */
final class VecsRows extends ArrayRows {
  /** Longer vectors are known only by the extension, as text may start with such a number. */
  private static final int MAX_SNIFFED_DIMENSIONS = 8_192;

  private final NumberType type;
  private final int dimensions;

  VecsRows(InputFile file, NumberType type, Columns columns) {
    super(file, columns);
    this.type = type;
    dimensions = intAt(file, 0);
    if (dimensions < 1 || dimensions > NumberType.MAX_IN_A_ROW) {
      throw damaged(
          "it does not start with a vector's length, from 1 to " + NumberType.MAX_IN_A_ROW);
    }
    long size = file.contentSize();
    if (size >= 0 && size % rowBytes(type, dimensions) != 0) {
      throw damaged(
          "it promises vectors of %s numbers, but its %s bytes end within one"
              .formatted(dimensions, size));
    }
  }

  /** Knows the format by the first length coming again, or the file ending, after one vector. */
  static Optional<Format> formatShownBy(InputFile file) {
    int dimensions = intAt(file, 0);
    if (dimensions < 1 || dimensions > MAX_SNIFFED_DIMENSIONS) {
      return Optional.empty();
    }
    // Four rows of bytes can be as long as one of floats, so bytes are tried first.
    for (NumberType type : List.of(NumberType.U1, NumberType.F4)) {
      int end = rowBytes(type, dimensions);
      if (intAt(file, end) == dimensions || file.peek(end + 1).length == end) {
        return Optional.of(type == NumberType.U1 ? Format.BVECS : Format.FVECS);
      }
    }
    return Optional.empty();
  }

  private static int rowBytes(NumberType type, int dimensions) {
    return Integer.BYTES + dimensions * type.bytes();
  }

  /** Returns an int that lies ahead, or -1 past the end. */
  private static int intAt(InputFile file, int offset) {
    byte[] ahead = file.peek(offset + Integer.BYTES);
    return ahead.length < offset + Integer.BYTES
        ? -1
        : ByteBuffer.wrap(ahead).order(ByteOrder.LITTLE_ENDIAN).getInt(offset);
  }

  @Override
  public int width(ValueKind kind) {
    return type.width(kind, dimensions);
  }

  @Override
  double @Nullable [] read(long position) {
    if (file.peek(1).length == 0) {
      return null;
    }
    ByteBuffer row = take(rowBytes(type, dimensions), ByteOrder.LITTLE_ENDIAN);
    if (row.getInt(0) != dimensions) {
      throw damaged(
          "vector %s claims %s numbers, but the first has %s"
              .formatted(position, row.getInt(0), dimensions));
    }
    return type.read(row, Integer.BYTES / type.bytes(), 1, dimensions);
  }
}
