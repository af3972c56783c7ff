package org.lucenemetric.metric.internal.text;

/**
 * A {@link TextMetric} that pairs the words of two texts in any order, where a pair costs its
 * Levenshtein distance. Its compared text is the words with nothing between them.
 */
public interface PairsWords {
  /** Returns the number of letters in each word of an encoded value. */
  int[] wordLengths(byte[] value);
}
