package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;

/**
 * Spells texts in an alphabet of 31 <i>codes</i>, from 1 up. Common letters have a code each, and
 * the others share the rest by hash. Treating two letters as one can only shorten an edit distance,
 * so the distance between two texts' codes is at most that between the texts.
 */
public final class LetterCodes {
  /** The number of bits in a code. */
  public static final int BITS = 5;

  private static final int CODES = (1 << BITS) - 1;

  private final TextMetric metric;
  private final LetterClasses classes;

  private LetterCodes(TextMetric metric, LetterClasses classes) {
    this.metric = metric;
    this.classes = classes;
  }

  /** Fits codes to a sample, or returns null unless the signature is that of an edit distance. */
  public static @Nullable LetterCodes fit(Signature signature, List<byte[]> sample) {
    TextMetric metric = metricOf(signature);
    if (metric == null) {
      return null;
    }
    List<int[]> texts = LetterSignatures.texts(metric, sample);
    // Where there are too many letters, one gets a code of its own if it is half as common as the
    // average code.
    int[] common = LetterSignatures.commonest(texts, CODES - 1, 0);
    LetterClasses trial = new LetterClasses(common, 1);
    long[] counts = new long[trial.size()];
    for (int[] text : texts) {
      for (int letter : text) {
        counts[trial.classOf(letter)]++;
      }
    }
    long all = Arrays.stream(counts).sum();
    int[] chosen =
        Arrays.stream(common)
            .filter(
                letter ->
                    common.length < CODES - 1 || 2 * CODES * counts[trial.classOf(letter)] >= all)
            .toArray();
    return new LetterCodes(metric, new LetterClasses(chosen, CODES - chosen.length));
  }

  /** Reads what {@link #write} wrote. */
  public static LetterCodes read(Signature signature, DataInput in) throws IOException {
    TextMetric metric = metricOf(signature);
    LetterClasses classes = LetterClasses.read(in, CODES);
    if (metric == null || classes.size() > CODES) {
      throw new CorruptIndexException("the letter codes do not fit the metric", in);
    }
    return new LetterCodes(metric, classes);
  }

  private static @Nullable TextMetric metricOf(Signature signature) {
    return signature instanceof TextSignature text
            && (text.metric instanceof EditMetric || text.metric instanceof PairsWords)
        ? text.metric
        : null;
  }

  /** Writes which letters have codes of their own. */
  public void write(DataOutput out) throws IOException {
    classes.write(out);
  }

  /** Returns whether swapping two letters counts as one edit. */
  public boolean swaps() {
    return metric instanceof EditMetric edits && edits.transposes();
  }

  /** Returns the length of each word of an encoded value, or null unless words may move. */
  public int @Nullable [] wordLengths(byte[] value) {
    return metric instanceof PairsWords words ? words.wordLengths(value) : null;
  }

  /** Returns the code of each letter that distances compare, in an encoded value. */
  public int[] of(byte[] bytes, int offset, int length) {
    int[] letters = metric.letters(bytes, offset, length);
    Arrays.setAll(letters, i -> 1 + classes.classOf(letters[i]));
    return letters;
  }
}
