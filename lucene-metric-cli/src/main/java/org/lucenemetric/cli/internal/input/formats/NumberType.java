package org.lucenemetric.cli.internal.input.formats;

import java.nio.ByteBuffer;
import org.lucenemetric.cli.internal.input.cells.ValueKind;

/** The numbers of binary files, named as numpy does: a letter for the kind, and the bytes. */
enum NumberType {
  F2,
  F4,
  F8,
  B1,
  U1,
  I1,
  U2,
  I2,
  I4,
  I8;

  /** No metric takes more numbers than this, and it bounds what a header can have allocated. */
  static final int MAX_IN_A_ROW = 1 << 18;

  int bytes() {
    return name().charAt(1) - '0';
  }

  /** Returns a metric's width for rows of so many numbers. As bits, a byte holds eight. */
  int width(ValueKind kind, int count) {
    return kind == ValueKind.BITS && (this == U1 || this == I1) ? count * Byte.SIZE : count;
  }

  /** Returns a row of numbers that lie a step apart. */
  double[] read(ByteBuffer buffer, int first, int step, int count) {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = get(buffer, (first + i * step) * bytes());
    }
    return numbers;
  }

  private double get(ByteBuffer buffer, int at) {
    return switch (this) {
      case F2 -> half(buffer.getShort(at));
      case F4 -> buffer.getFloat(at);
      case F8 -> buffer.getDouble(at);
      case B1, U1 -> Byte.toUnsignedInt(buffer.get(at));
      case I1 -> buffer.get(at);
      case U2 -> buffer.getChar(at);
      case I2 -> buffer.getShort(at);
      case I4 -> buffer.getInt(at);
      case I8 -> (double) buffer.getLong(at);
    };
  }

  /** Decodes IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        switch (exponent) {
          case 0 -> fraction * 0x1p-24;
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> (double) ((long) (0x400 + fraction) << exponent) * 0x1p-25;
        };
    return bits < 0 ? -size : size;
  }
}
