package org.lucenemetric.metric.internal.text;

import java.util.Arrays;
import java.util.Set;
import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.CountBounds;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.bits.HashedJaccardMetric;

/**
 * One less the Jaro-Winkler similarity. It breaks the triangle inequality, so it is indexed by the
 * Jaccard distance between the texts' letters, in which each copy of a letter is its own token.
 *
 * <p>Texts of a and b letters with m matches have a Jaro similarity of at most (m/a + m/b + 1) / 3.
 * They share at least m tokens, so that is at most (2 + J) / 3, where J is the tokens' Jaccard
 * similarity. The bonus for a common prefix closes at most 0.4 of the gap to 1. So the distance is
 * at least 0.6 * (1 - J) / 3.
 */
public final class JaroWinklerMetric extends StringMetric {
  public static final JaroWinklerMetric PLAIN = new JaroWinklerMetric("jaro-winkler", false);
  public static final JaroWinklerMetric FOLDED = new JaroWinklerMetric("jaro-winkler:fold", true);

  private static final double FACTOR = 0.2;

  /** A token is an int: 21 bits of code point, and these for the number of earlier copies. */
  private static final int COPY_BITS = 11;

  private static final int MAX_LETTERS = 1 << COPY_BITS;

  private JaroWinklerMetric(String name, boolean folds) {
    super(name, folds);
  }

  @Override
  public byte[] encode(String value) {
    byte[] bytes = super.encode(value);
    int letters = letterCount(bytes, 0, bytes.length);
    if (letters > MAX_LETTERS) {
      throw invalid("a text may have at most " + MAX_LETTERS + " letters, but this has " + letters);
    }
    return bytes;
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    return onComparedText(new JaroWinklerKernel(letters(bytes, offset, length)));
  }

  /** The kernel subtracts the similarity from 1 in the same way, so the boundary is inclusive. */
  @Override
  public double radiusForSimilarity(double minSimilarity) {
    checkSimilarity(minSimilarity, 0);
    return 1 - minSimilarity;
  }

  @Override
  public double absoluteError() {
    return Math.ulp(1.0);
  }

  @Override
  public LowerBound<String> lowerBound() {
    return LowerBound.of(HashedJaccardMetric.INSTANCE, this::tokens, FACTOR);
  }

  private Set<String> tokens(String text) {
    byte[] encoded = encode(text);
    byte[] image = image(encoded, 0, encoded.length);
    return HashedJaccardMetric.INSTANCE.decode(image, 0, image.length);
  }

  @Override
  public Bound bound() {
    return Bound.withSlack(HashedJaccardMetric.INSTANCE, this::image, FACTOR, absoluteError())
        .with(new Unmatched());
  }

  /**
   * The shares of the two texts that are unmatched, added up: 2 - m/a - m/b. The distance is at
   * least {@link #FACTOR} times that. For texts of like length it is nearly twice their Jaccard
   * distance, so it leaves far fewer.
   */
  private static final class Unmatched implements CountBounds {
    @Override
    public boolean isExact() {
      return false;
    }

    // The nearest text has the shared letters and no others, or just enough to reach minSize.
    @Override
    public double minDistance(int shared, int querySize, int minSize, int maxSize) {
      double matches = Math.min(shared, Math.min(querySize, maxSize));
      if (matches == 0) {
        return querySize == 0 && minSize == 0 ? 0 : 2;
      }
      return 2 - matches / querySize - matches / Math.max(matches, minSize);
    }

    @Override
    public int minShared(double limit, int querySize, int minSize, int maxSize) {
      int shared = 0;
      while (shared <= querySize && minDistance(shared, querySize, minSize, maxSize) > limit) {
        shared++;
      }
      return shared;
    }
  }

  private byte[] image(byte[] bytes, int offset, int length) {
    int[] tokens = letters(bytes, offset, length);
    Arrays.sort(tokens);
    for (int i = 0; i < tokens.length; i++) {
      boolean repeats = i > 0 && tokens[i - 1] >>> COPY_BITS == tokens[i];
      tokens[i] = repeats ? tokens[i - 1] + 1 : tokens[i] << COPY_BITS;
    }
    return HashedJaccardMetric.encodeHashes(tokens);
  }

  @Override
  public double callCost(int length, double limit) {
    return 20 + 6.0 * length;
  }
}
