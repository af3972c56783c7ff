package org.lucenemetric.metric.internal.text.words;

import org.lucenemetric.metric.internal.Sketch;

/**
 * A sketch with one bit, chosen by hash, for each pair of neighbouring letters in a word. The
 * word's start and end count as letters. Unlike letter counts, it depends on the order of the
 * letters, but not on that of the words.
 *
 * <p>An edit takes away at most two pairs and brings at most two. That includes the edit that makes
 * or removes a word of one letter.
 */
record LetterPairs() implements Sketch {
  private static final int END = ' ';

  @Override
  public long of(byte[] bytes, int offset, int length) {
    long pairs = 0;
    for (int[] word : WordsMetric.words(bytes, offset)) {
      int before = END;
      for (int letter : word) {
        pairs |= bit(before, letter);
        before = letter;
      }
      pairs |= bit(before, END);
    }
    return pairs;
  }

  private static long bit(int first, int second) {
    return 1L << (((first * 0x85EBCA6B + second) * 0x9E3779B1) >>> 26);
  }

  @Override
  public Matcher matcher(byte[] query) {
    long pairs = of(query, 0, query.length);
    return sketch ->
        (Math.max(Long.bitCount(pairs & ~sketch), Long.bitCount(sketch & ~pairs)) + 1) / 2;
  }
}
