package org.lucenemetric.cli.internal.input.cells;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;

/**
 * Reads hashes and fingerprints, in the one notation that most of a column's first cells have.
 *
 * @param <T> the type of the values
 */
final class BitsParser<T> extends ValueParser<T> {
  private final int bits;
  private final BitNotation notation;

  BitsParser(
      Metric<T> metric,
      List<String> sample,
      @Nullable BitNotation stated,
      @Nullable BitNotation usual,
      Consumer<String> notes) {
    super(metric);
    bits = ValueKind.widthOf(metric);
    List<String> cells = sample.stream().map(String::strip).toList();
    notation = stated == null ? guess(cells, usual) : stated;
    // One query that is written like the index's own values leaves no doubt worth a note.
    if (stated == null && (notation != usual || cells.size() > 1)) {
      tellOfDoubt(cells, notes);
    }
  }

  /** A tie goes to the usual notation, and then to the first, which is {@link Metric#parse}'s. */
  private BitNotation guess(List<String> cells, @Nullable BitNotation usual) {
    BitNotation best = usual == null ? BitNotation.HEX : usual;
    long most = Math.max(readBy(best, cells).size(), cells.size() / 2);
    for (BitNotation other : BitNotation.values()) {
      long shown = cells.stream().filter(cell -> other.isShownBy(cell, bits)).count();
      if (shown > most) {
        best = other;
        most = shown;
      }
    }
    return best;
  }

  private List<String> readBy(BitNotation reader, List<String> cells) {
    return cells.stream().filter(cell -> reader.read(cell, bits) != null).toList();
  }

  private void tellOfDoubt(List<String> cells, Consumer<String> notes) {
    List<String> read = readBy(notation, cells);
    for (BitNotation other : EnumSet.complementOf(EnumSet.of(BitNotation.BASE64))) {
      if (readBy(other, read).size() == read.size()
          && read.stream()
              .anyMatch(
                  cell -> !Arrays.equals(other.read(cell, bits), notation.read(cell, bits)))) {
        notes.accept(
            "values such as '%s' are read as %s, but could be %s; --bits %s or --bits %s decides"
                .formatted(read.get(0), notation, other, notation, other));
        return;
      }
    }
  }

  @Override
  public Conventions decided() {
    return new Conventions(Decimals.Mark.UNKNOWN, notation, null);
  }

  @Override
  public T parse(String text) {
    String cell = text.strip();
    byte[] bytes = notation.read(cell, bits);
    if (bytes != null) {
      return metric.parse(HexFormat.of().formatHex(bytes));
    }
    String advice =
        Arrays.stream(BitNotation.values())
            .filter(
                other ->
                    other == BitNotation.SHORT_HEX
                        ? other.read(cell, bits) != null
                        : other.isShownBy(cell, bits))
            .findFirst()
            .map(other -> "; if the values are " + other + ", give --bits " + other)
            .orElse("");
    if (notation != BitNotation.HEX) {
      throw new IllegalArgumentException(
          "'%s' is not %s bits as %s%s".formatted(cell, bits, notation, advice));
    }
    try {
      return metric.parse(cell); // fails, and says best what is wrong with hex
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(e.getMessage() + advice, e);
    }
  }

  /** Takes a number for each byte, as numpy's {@code packbits} leaves them, or for each bit. */
  @Override
  public T fromNumbers(double[] numbers) {
    byte[] bytes = new byte[BitNotation.bytesFor(bits)];
    boolean packed = numbers.length == bytes.length;
    if (!packed && numbers.length != bits) {
      throw new IllegalArgumentException(
          "%s takes %s bytes or %s bits, but got %s numbers"
              .formatted(metric.name(), bytes.length, bits, numbers.length));
    }
    for (int i = 0; i < numbers.length; i++) {
      int number = (int) numbers[i];
      if (number != numbers[i] || number < (packed ? -128 : 0) || number > (packed ? 255 : 1)) {
        throw new IllegalArgumentException(numbers[i] + " is not a " + (packed ? "byte" : "bit"));
      }
      if (packed) {
        bytes[i] = (byte) number;
      } else {
        int fromEnd = bits - 1 - i;
        bytes[bytes.length - 1 - fromEnd / Byte.SIZE] |= (byte) (number << (fromEnd % Byte.SIZE));
      }
    }
    return metric.parse(HexFormat.of().formatHex(bytes));
  }
}
