package org.lucenemetric.cli.internal.input.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.ValueKind;

/**
 * A NumPy array. Its first axis counts the vectors and any others are flattened; an array with only
 * one axis is one vector.
 */
final class NpyRows extends ArrayRows {
  private static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);
  private static final int MAX_HEADER_BYTES = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(\\w+)'");
  private static final Pattern BY_COLUMN = Pattern.compile("'fortran_order': *(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\(((?:\\d{1,18}+L?(?:, *|(?=\\)))){1,32})\\)");

  private final NumberType type;
  private final ByteOrder order;
  private final long rows;
  private final int dimensions;

  /** All the numbers, if they are stored column by column and so cannot be streamed. */
  private final @Nullable ByteBuffer byColumn;

  NpyRows(InputFile file, Columns columns) {
    super(file, columns);
    if (!isShownBy(file)) {
      throw damaged("it does not start as a .npy file does");
    }
    int version = take(MAGIC.length + 2, ByteOrder.LITTLE_ENDIAN).get(MAGIC.length);
    if (version < 1 || version > 3) {
      throw damaged("version " + version + " of the .npy format is unknown");
    }
    ByteBuffer length = take(version == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN);
    int headerBytes = version == 1 ? length.getChar() : length.getInt();
    if (headerBytes < 0 || headerBytes > MAX_HEADER_BYTES) {
      throw damaged("its header claims to be longer than any array's");
    }
    String header = new String(take(headerBytes, ByteOrder.LITTLE_ENDIAN).array(), ISO_8859_1);

    String plain =
        "it is no plain array of floats, bytes or integers; save it with astype('float32')";
    Matcher described = find(TYPE, header, plain);
    order = described.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    type =
        Arrays.stream(NumberType.values())
            .filter(known -> known.name().toLowerCase(Locale.ROOT).equals(described.group(2)))
            .findFirst()
            .orElseThrow(() -> damaged(plain));
    String axes = find(SHAPE, header, "its header gives no shape").group(1);
    long[] shape = Pattern.compile("\\D+").splitAsStream(axes).mapToLong(Long::parseLong).toArray();
    rows = shape.length == 1 ? 1 : shape[0];
    // In doubles, which cannot overflow, and are exact up to any real file's size.
    double count =
        Arrays.stream(shape)
            .skip(shape.length == 1 ? 0 : 1)
            .asDoubleStream()
            .reduce(1, (a, b) -> a * b);
    double promised = count * (double) rows * type.bytes();
    long held = file.contentSize() - (MAGIC.length + 2 + length.capacity() + headerBytes);
    if (file.contentSize() >= 0 && promised > (double) held) {
      throw damaged(
          "its header promises an array of (%s), but only %s bytes follow".formatted(axes, held));
    }
    if (!(count >= 1 && count <= NumberType.MAX_IN_A_ROW)) {
      throw damaged(
          "a vector must have 1 to %s numbers, but the shape is (%s)"
              .formatted(NumberType.MAX_IN_A_ROW, axes));
    }
    dimensions = (int) count;
    boolean transposed =
        find(BY_COLUMN, header, "its header gives no order").group(1).equals("True");
    byColumn = transposed && shape.length > 1 ? takeAll(promised, shape.length) : null;
  }

  static boolean isShownBy(InputFile file) {
    return Arrays.equals(file.peek(MAGIC.length), MAGIC);
  }

  private Matcher find(Pattern pattern, String header, String otherwise) {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw damaged(otherwise);
    }
    return matcher;
  }

  private ByteBuffer takeAll(double bytes, int axes) {
    if (axes > 2 || bytes > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4)) {
      throw damaged(
          "it is in Fortran order, and too large or deep to turn round here;"
              + " save it with numpy.ascontiguousarray");
    }
    return take((int) bytes, order);
  }

  @Override
  public int width(ValueKind kind) {
    return type.width(kind, dimensions);
  }

  @Override
  double @Nullable [] read(long position) {
    if (position == rows) {
      if (file.peek(1).length > 0) {
        throw damaged("more follows the " + rows + " vectors that its header promises");
      }
      return null;
    }
    return byColumn == null
        ? type.read(take(dimensions * type.bytes(), order), 0, 1, dimensions)
        : type.read(byColumn, (int) position, (int) rows, dimensions);
  }
}
