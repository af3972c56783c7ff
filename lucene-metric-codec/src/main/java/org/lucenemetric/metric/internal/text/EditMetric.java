package org.lucenemetric.metric.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.Sketch;

/**
 * Levenshtein or Damerau distance over code points.
 *
 * <p>A value is encoded as its NFC form in UTF-8. The folding forms store the length of the folded
 * text (two bytes, little-endian), the folded text, and then the NFC form unless it is the same. So
 * kernels never fold, and decoding still gives back the user's spelling.
 */
public final class EditMetric extends TextMetric {
  public static final EditMetric LEVENSHTEIN = new EditMetric("levenshtein", false, false);
  public static final EditMetric LEVENSHTEIN_FOLDED =
      new EditMetric("levenshtein:fold", false, true);
  public static final EditMetric DAMERAU = new EditMetric("damerau", true, false);
  public static final EditMetric DAMERAU_FOLDED = new EditMetric("damerau:fold", true, true);

  private final boolean transposes;
  private final boolean folds;

  private EditMetric(String name, boolean transposes, boolean folds) {
    super(name);
    this.transposes = transposes;
    this.folds = folds;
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

  boolean transposes() {
    return transposes;
  }

  @Override
  protected int comparedOffset(int offset) {
    return folds ? offset + Short.BYTES : offset;
  }

  @Override
  protected int comparedLength(byte[] bytes, int offset, int length) {
    return folds ? Bytes.unsignedShortAt(bytes, offset) : length;
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    int[] letters = letters(bytes, offset, length);
    Kernel kernel = transposes ? new DamerauKernel(letters) : new LevenshteinKernel(letters);
    if (!folds) {
      return kernel;
    }
    return (to, at, size, limit) ->
        kernel.distance(to, comparedOffset(at), comparedLength(to, at, size), limit);
  }

  @Override
  protected Sketch sketch() {
    return new LetterOrder(this);
  }

  /**
   * The kernel takes a step for each letter and each 64 letters of the band that it keeps to. Most
   * texts are unlike, and pass the limit within about twice that many letters.
   */
  @Override
  public double callCost(int length, double limit) {
    double letters = Math.min(length, 2 * (limit + 1));
    return 5 + 2.5 * letters * Math.ceil(letters / Long.SIZE);
  }

  @Override
  public Keys.Family keys() {
    return new PieceFitter(this, transposes ? PieceKeys.Edits.WITH_SWAPS : PieceKeys.Edits.PLAIN);
  }
}
