package org.lucenemetric.metric.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.text.Normalizer;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;

/**
 * A metric over the code points of texts in NFC, and the encoding of those texts.
 *
 * <p>A value is encoded as its NFC form in UTF-8. A metric that folds stores instead the length of
 * the folded text (two bytes, little-endian), the folded text, and then the NFC form unless it is
 * the same. So kernels never fold, and decoding still gives back the user's spelling. The part that
 * distances read is called the <i>compared</i> text.
 */
public abstract class StringMetric extends BuiltInMetric<String> {
  private static final char FIRST_COMBINING_MARK = 0x300;

  private final boolean folds;

  StringMetric(String name, boolean folds) {
    super(name);
    this.folds = folds;
  }

  @Override
  protected final String read(String text) {
    return text;
  }

  @Override
  public final String format(String value) {
    return value;
  }

  @Override
  public byte[] encode(String value) {
    String normal = normalize(value);
    byte[] spelling = normal.getBytes(UTF_8);
    if (!folds) {
      checkSize(spelling.length);
      return spelling;
    }
    String folded = Folding.fold(normal);
    byte[] compared = folded.getBytes(UTF_8);
    int kept = folded.equals(normal) ? 0 : spelling.length;
    int size = Short.BYTES + compared.length + kept;
    checkSize(size);
    return ByteBuffer.allocate(size)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort((short) compared.length)
        .put(compared)
        .put(spelling, 0, kept)
        .array();
  }

  @Override
  public String decode(byte[] bytes, int offset, int length) {
    int start = comparedOffset(offset);
    int compared = comparedLength(bytes, offset, length);
    int kept = offset + length - start - compared;
    return kept == 0
        ? new String(bytes, start, compared, UTF_8)
        : new String(bytes, start + compared, kept, UTF_8);
  }

  /** Returns a text in NFC, or refuses one that UTF-8 cannot hold. */
  protected final String normalize(String value) {
    if (value.length() > 2 * MAX_BYTES) {
      checkSize(value.getBytes(UTF_8).length); // too long even if all of it composes
    }
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) >= FIRST_COMBINING_MARK) { // text below it is always in NFC
        checkSurrogates(value);
        return Normalizer.normalize(value, Normalizer.Form.NFC);
      }
    }
    return value;
  }

  final boolean folds() {
    return folds;
  }

  /** Returns where the compared text starts, in a value that starts at the offset. */
  final int comparedOffset(int offset) {
    return folds ? offset + Short.BYTES : offset;
  }

  /** Returns the number of bytes in the compared text. */
  final int comparedLength(byte[] bytes, int offset, int length) {
    return folds ? Bytes.unsignedShortAt(bytes, offset) : length;
  }

  /** Returns the code points of the compared text. */
  final int[] letters(byte[] bytes, int offset, int length) {
    return Bytes.codePoints(bytes, comparedOffset(offset), comparedLength(bytes, offset, length));
  }

  /** Returns the number of code points in the compared text. */
  final int letterCount(byte[] bytes, int offset, int length) {
    return Bytes.codePointCount(
        bytes, comparedOffset(offset), comparedLength(bytes, offset, length));
  }

  /** Turns a kernel that measures plain UTF-8 into one that measures encoded values. */
  final Kernel onComparedText(Kernel kernel) {
    if (!folds) {
      return kernel;
    }
    return (to, at, size, limit) ->
        kernel.distance(to, comparedOffset(at), comparedLength(to, at, size), limit);
  }
}
