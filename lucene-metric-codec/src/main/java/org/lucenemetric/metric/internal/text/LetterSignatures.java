package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.ArrayUtil;
import org.lucenemetric.metric.internal.Signature;

/** Fits a {@link LetterSignature}: the bits go to the letter counts that split a sample best. */
record LetterSignatures(TextMetric metric) implements Signature.Family {
  private static final int BITS_PER_LETTER = 4;

  /**
   * In a script such as Chinese, even the nearest texts share only a few letters. Bits that match
   * by chance would then outnumber those, unless the signature is far sparser.
   */
  private static final int BITS_PER_RARE_LETTER = 20;

  private static final int MAX_SAMPLED_LETTERS = 1 << 20;

  /**
   * A candidate bit, which is set for texts with more than {@code skipped} letters of a class. It
   * differs between {@code pairsParted} pairs of the sample.
   */
  private record Threshold(int letterClass, int skipped, long pairsParted) {}

  @Override
  public Signature read(DataInput in) throws IOException {
    return LetterSignature.read(metric, in);
  }

  @Override
  public Signature fit(List<byte[]> sample) {
    List<int[]> texts = texts(metric, sample);
    int words = wordsFor(texts, hasLargeAlphabet(texts) ? BITS_PER_RARE_LETTER : BITS_PER_LETTER);
    int bits = words * Long.SIZE;

    // First give each common letter a class of its own, and see which of them get a bit. The
    // letters that get none then go into the pools.
    LetterClasses trial = withPools(commonest(texts, bits, 0), texts, bits);
    int[] winners =
        bestThresholds(trial, texts, bits).stream()
            .filter(threshold -> threshold.letterClass < trial.chosen().length)
            .mapToInt(threshold -> trial.chosen()[threshold.letterClass])
            .sorted()
            .distinct()
            .toArray();
    LetterClasses classes = withPools(winners, texts, bits);

    // A class's best thresholds are consecutive: they surround its median count.
    int[] skipped = new int[classes.size()];
    int[] widths = new int[classes.size()];
    for (Threshold threshold : bestThresholds(classes, texts, bits)) {
      int c = threshold.letterClass;
      skipped[c] = widths[c] == 0 ? threshold.skipped : Math.min(skipped[c], threshold.skipped);
      widths[c]++;
    }
    return new LetterSignature(metric, words, classes, skipped, widths);
  }

  /** Returns the width of a signature for texts like these. */
  static int wordsFor(List<int[]> texts) {
    return wordsFor(texts, BITS_PER_LETTER);
  }

  private static int wordsFor(List<int[]> texts, int bitsPerLetter) {
    long letters = texts.stream().mapToLong(text -> text.length).sum();
    return Signature.wordsFor(bitsPerLetter * letters / texts.size());
  }

  /** Returns whether a quarter or more of the letters are not among the 64 commonest. */
  private static boolean hasLargeAlphabet(List<int[]> texts) {
    int[] common = commonest(texts, Long.SIZE, 0);
    long letters = texts.stream().mapToLong(text -> text.length).sum();
    long rare =
        texts.stream()
            .flatMapToInt(Arrays::stream)
            .filter(letter -> Arrays.binarySearch(common, letter) < 0)
            .count();
    return rare > 0 && 4 * rare >= letters;
  }

  /** Decodes the sample, thinned evenly if its values are long. */
  static List<int[]> texts(TextMetric metric, List<byte[]> sample) {
    long bytes = sample.stream().mapToLong(value -> value.length).sum();
    int step = (int) (1 + bytes / MAX_SAMPLED_LETTERS);
    List<int[]> texts = new ArrayList<>();
    for (int i = 0; i < sample.size(); i += step) {
      texts.add(metric.letters(sample.get(i), 0, sample.get(i).length));
    }
    return texts;
  }

  /**
   * Returns at most so many of the commonest letters, in ascending order. Each is at least the
   * given share of all the letters.
   */
  static int[] commonest(List<int[]> texts, int most, double minShare) {
    double least = Math.max(1, minShare * texts.stream().mapToLong(text -> text.length).sum());
    int[] counts = new int[0];
    for (int[] text : texts) {
      for (int letter : text) {
        counts = ArrayUtil.grow(counts, letter + 1);
        counts[letter]++;
      }
    }
    int[] totals = counts;
    return IntStream.range(0, totals.length)
        .filter(letter -> totals[letter] >= least)
        .boxed()
        .sorted(Comparator.comparingInt(letter -> -totals[letter]))
        .limit(most)
        .mapToInt(letter -> letter)
        .sorted()
        .toArray();
  }

  /** Adds pools in proportion to the share of the text that the chosen letters leave over. */
  static LetterClasses withPools(int[] chosen, List<int[]> texts, int bits) {
    LetterClasses onePool = new LetterClasses(chosen, 1);
    long all = 1;
    long pooled = 0;
    for (int[] text : texts) {
      all += text.length;
      for (int letter : text) {
        pooled += onePool.classOf(letter) == chosen.length ? 1 : 0;
      }
    }
    return new LetterClasses(chosen, 1 + (int) (pooled * bits / all));
  }

  private static List<Threshold> bestThresholds(
      LetterClasses classes, List<int[]> texts, int bits) {
    int[][] textsWithMore = new int[classes.size()][0];
    int[] seen = new int[classes.size()];
    for (int[] text : texts) {
      Arrays.fill(seen, 0);
      for (int letter : text) {
        int c = classes.classOf(letter);
        textsWithMore[c] = ArrayUtil.grow(textsWithMore[c], seen[c] + 1);
        textsWithMore[c][seen[c]++]++;
      }
    }
    List<Threshold> thresholds = new ArrayList<>();
    for (int c = 0; c < textsWithMore.length; c++) {
      for (int count = 0; count < textsWithMore[c].length && textsWithMore[c][count] > 0; count++) {
        long with = textsWithMore[c][count];
        // Count one more text without the bit. A bit that every sampled text has is then still
        // worth something, as it helps for queries that lack it.
        thresholds.add(new Threshold(c, count, with * (texts.size() + 1 - with)));
      }
    }
    thresholds.sort(Comparator.comparingLong(Threshold::pairsParted).reversed());
    return thresholds.subList(0, Math.min(bits, thresholds.size()));
  }
}
