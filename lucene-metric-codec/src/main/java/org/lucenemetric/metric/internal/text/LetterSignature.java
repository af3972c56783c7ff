package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.SignatureWords;
import org.lucenemetric.metric.internal.Sketch;

/**
 * Bits that each say "has at least j letters of class c"; the size is the number of code points.
 *
 * <p>A bit that only the query has stands for a letter that must be removed, and a bit that only
 * the value has for one that must be added. An edit does at most one of each, and a swap neither.
 *
 * <p>Stored as vInts: the words, the number of chosen letters, the number of pools, each chosen
 * letter, and for each class the occurrences that it skips and the number of its bits. The classes
 * take consecutive bits, from the lowest of the first word.
 */
final class LetterSignature implements Signature {
  private final EditMetric metric;
  private final int words;
  private final LetterClasses classes;
  private final int[] skipped;
  private final int[] widths;
  private final int[] firstBits;

  LetterSignature(
      EditMetric metric, int words, LetterClasses classes, int[] skipped, int[] widths) {
    this.metric = metric;
    this.words = words;
    this.classes = classes;
    this.skipped = skipped;
    this.widths = widths;
    this.firstBits = new int[widths.length];
    for (int c = 1; c < widths.length; c++) {
      firstBits[c] = firstBits[c - 1] + widths[c - 1];
    }
  }

  static LetterSignature read(EditMetric metric, DataInput in) throws IOException {
    int words = SignatureWords.read(in);
    int bits = words * Long.SIZE;
    int[] chosen = new int[Checked.readBetween(in, "letter count", 0, bits)];
    int pools = Checked.readBetween(in, "pool count", 1, bits);
    for (int i = 0; i < chosen.length; i++) {
      int least = i == 0 ? 0 : chosen[i - 1] + 1;
      chosen[i] = Checked.readBetween(in, "letter", least, Character.MAX_CODE_POINT);
    }
    LetterClasses classes = new LetterClasses(chosen, pools);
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
    out.writeVInt(classes.chosen().length);
    out.writeVInt(classes.pools());
    for (int letter : classes.chosen()) {
      out.writeVInt(letter);
    }
    for (int c = 0; c < widths.length; c++) {
      out.writeVInt(skipped[c]);
      out.writeVInt(widths[c]);
    }
  }

  @Override
  public int words() {
    return words;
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

  /** One word means short texts, which a sketch covers most of. */
  @Override
  public @Nullable Sketch sketch() {
    return words == 1 ? new LetterOrder(metric) : null;
  }

  // Letters added less letters removed is the growth in length, so each count bounds the other.
  @Override
  public double minDistance(int missing, int extra, int querySize, int minSize, int maxSize) {
    return Math.max(
        missing + Math.max(0, minSize - querySize), extra + Math.max(0, querySize - maxSize));
  }

  @Override
  public double maxDistance(int differing, int querySize, int minSize, int maxSize) {
    return Math.max(querySize, maxSize);
  }

  @Override
  public boolean isOneSided() {
    return true;
  }

  @Override
  public int maxDiffering(double limit, int querySize, int minSize, int maxSize) {
    return limit < Math.max(0, querySize - maxSize)
        ? -1
        : (int) limit - Math.max(0, minSize - querySize);
  }
}
