package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Signature;

/**
 * Bits that each say "has at least j letters of class c". Swapping letters changes none.
 *
 * <p>Stored as vInts: the words, the number of chosen letters, the number of pools, each chosen
 * letter, and for each class the occurrences that it skips and the number of its bits. The classes
 * take consecutive bits, from the lowest of the first word.
 */
final class LetterSignature extends TextSignature {
  private final LetterClasses classes;
  private final int[] skipped;
  private final int[] widths;
  private final int[] firstBits;

  LetterSignature(
      TextMetric metric, int words, LetterClasses classes, int[] skipped, int[] widths) {
    super(metric, words);
    this.classes = classes;
    this.skipped = skipped;
    this.widths = widths;
    this.firstBits = new int[widths.length];
    for (int c = 1; c < widths.length; c++) {
      firstBits[c] = firstBits[c - 1] + widths[c - 1];
    }
  }

  static LetterSignature read(TextMetric metric, DataInput in) throws IOException {
    int words = Signature.readWords(in);
    int bits = words * Long.SIZE;
    LetterClasses classes = LetterClasses.read(in, bits);
    int[] skipped = new int[classes.size()];
    int[] widths = new int[classes.size()];
    for (int c = 0; c < widths.length; c++) {
      skipped[c] = Checked.readBetween(in, "threshold", 0, BuiltInMetric.MAX_BYTES);
      widths[c] = Checked.readBetween(in, "bit count", 0, bits);
      bits -= widths[c];
    }
    return new LetterSignature(metric, words, classes, skipped, widths);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeVInt(words);
    classes.write(out);
    for (int c = 0; c < widths.length; c++) {
      out.writeVInt(skipped[c]);
      out.writeVInt(widths[c]);
    }
  }

  @Override
  public int sign(byte[] bytes, int offset, int length, long[] row, int at) {
    Arrays.fill(row, at, at + words, 0);
    char[] seen = new char[widths.length];
    int start = metric.comparedOffset(offset);
    int end = start + metric.comparedLength(bytes, offset, length);
    int size = 0;
    for (int i = start; i < end; i += Bytes.sequenceLength(bytes[i])) {
      int c = classes.classOf(Bytes.codePointAt(bytes, i));
      int rank = seen[c]++ - skipped[c];
      if (rank >= 0 && rank < widths[c]) {
        int bit = firstBits[c] + rank;
        row[at + (bit >> 6)] |= 1L << bit;
      }
      size++;
    }
    return size;
  }
}
