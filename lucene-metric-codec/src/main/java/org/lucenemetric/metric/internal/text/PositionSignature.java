package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Signature;

/**
 * Bits that each say "has a letter of class c at position p", for {@link MismatchMetric}. A bit
 * that only one text has shows a position at which the two differ. That still holds where several
 * positions share a bit, as they do in texts too long for the signature.
 *
 * <p>Stored as a vInt, the number of words, and then the {@link LetterClasses}.
 */
final class PositionSignature extends TextSignature {
  private static final int MAX_CHOSEN = 31;

  /** A letter with a smaller share of the text, such as the N among bases, gets no class. */
  private static final double MIN_SHARE = 0.01;

  private final LetterClasses classes;

  /** The bits from one position to the next. */
  private final int stride;

  /** Gives each common letter a class. */
  record Fitter(TextMetric metric) implements Signature.Family {
    @Override
    public Signature fit(List<byte[]> sample) {
      List<int[]> texts = LetterSignatures.texts(metric, sample);
      int[] chosen = LetterSignatures.commonest(texts, MAX_CHOSEN, MIN_SHARE);
      LetterClasses classes = LetterSignatures.withPools(chosen, texts, MAX_CHOSEN);
      return new PositionSignature(metric, LetterSignatures.wordsFor(texts), classes);
    }

    @Override
    public Signature read(DataInput in) throws IOException {
      int words = Signature.readWords(in);
      return new PositionSignature(metric, words, LetterClasses.read(in, words * Long.SIZE));
    }
  }

  private PositionSignature(TextMetric metric, int words, LetterClasses classes) {
    super(metric, words);
    this.classes = classes;
    // The last pool holds few letters, so let it share a bit with the next position's first class.
    // DNA then takes 4 bits for each position, not 5, and 16 bases fit one word.
    this.stride = Math.max(1, classes.size() - 1);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeVInt(words);
    classes.write(out);
  }

  @Override
  public int sign(byte[] bytes, int offset, int length, long[] row, int at) {
    Arrays.fill(row, at, at + words, 0);
    int position = 0;
    for (int i = offset; i < offset + length; i += Bytes.sequenceLength(bytes[i])) {
      int bit = stride * position++ + classes.classOf(Bytes.codePointAt(bytes, i));
      row[at + ((bit >> 6) & (words - 1))] |= 1L << bit;
    }
    return position;
  }
}
