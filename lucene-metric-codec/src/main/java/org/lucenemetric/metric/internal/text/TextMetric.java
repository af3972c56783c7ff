package org.lucenemetric.metric.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.EditSimilarity;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;

/**
 * A metric that counts changes to the code points of texts in NFC. Part of each encoded value is
 * the <i>compared</i> text, in UTF-8; the rest, if any, is the subclass's own.
 */
public abstract class TextMetric extends BuiltInMetric<String> {
  /** Creates a metric of the given name. */
  protected TextMetric(String name) {
    super(name);
  }

  @Override
  protected final String read(String text) {
    return text;
  }

  @Override
  public final String format(String value) {
    return value;
  }

  /** Returns a text in NFC, or refuses one that UTF-8 cannot hold. */
  protected final String normalize(String value) {
    if (value.length() > 2 * MAX_BYTES) {
      checkSize(value.getBytes(UTF_8).length); // too long even if all of it composes
    }
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) >= 0x300) { // text below the first combining mark is always normal
        checkSurrogates(value);
        return Normalizer.normalize(value, Normalizer.Form.NFC);
      }
    }
    return value;
  }

  /** Returns where, in an encoded value, the text that distances compare starts. */
  protected abstract int comparedOffset(int offset);

  /** Returns the number of bytes in the text that distances compare. */
  protected abstract int comparedLength(byte[] bytes, int offset, int length);

  /** Returns the code points that distances compare. */
  final int[] letters(byte[] bytes, int offset, int length) {
    return Bytes.codePoints(bytes, comparedOffset(offset), comparedLength(bytes, offset, length));
  }

  @Override
  public final double radiusForSimilarity(double minSimilarity) {
    throw new IllegalArgumentException(
        "metric '"
            + name()
            + "' has no similarity that one radius stands for, as longer texts are allowed more edits;"
            + " give the similarity itself, as to MetricRangeQuery.minSimilarity");
  }

  @Override
  public final EditSimilarity editSimilarity(double minimum) {
    checkSimilarity(minimum, 0);
    return new EditSimilarity(this::letterCount, minimum);
  }

  private int letterCount(byte[] bytes, int offset, int length) {
    return Bytes.codePointCount(
        bytes, comparedOffset(offset), comparedLength(bytes, offset, length));
  }

  /** Letter counts bound any distance in which a change that costs 1 adds or removes one letter. */
  @Override
  public Signature.Family signatures() {
    return new LetterSignatures(this);
  }

  /** Returns the greatest distance between texts of so many letters. */
  protected int maxDistance(int letters, int otherLetters) {
    return Math.max(letters, otherLetters);
  }

  /** Returns the sketch that goes with the signatures of short texts, if there is one. */
  protected abstract @Nullable Sketch sketch();
}
