package org.lucenemetric.bench.rival;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A scan by the cheapest pairing of two texts' words. Texts are grouped by the number of letters in
 * their words, so that most are never read, and a pairing is dropped once it passes the radius.
 * Texts must be ASCII, so that folding them is only a matter of case and apostrophes.
 */
public final class WordScan {
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s\\p{P}]+");

  private final Groups groups;
  private final byte[] letters;
  private final int[] firstWords;
  private final int[] wordOffsets;

  /** Lays out the texts. */
  public WordScan(List<String> texts) {
    List<List<byte[]>> split = texts.stream().map(WordScan::words).toList();
    groups = new Groups(split.stream().mapToInt(WordScan::length).toArray());
    firstWords = new int[texts.size() + 1];
    wordOffsets = new int[split.stream().mapToInt(List::size).sum() + 1];
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int at = 0, word = 0; at < texts.size(); firstWords[++at] = word) {
      for (byte[] spelt : split.get(groups.doc(at))) {
        all.writeBytes(spelt);
        wordOffsets[++word] = all.size();
      }
    }
    letters = all.toByteArray();
  }

  /** Returns the search for the texts within a radius. */
  public Finder<String> within(int radius) {
    return text -> {
      List<byte[]> words = words(text);
      EditPattern[] query = words.stream().map(EditPattern::new).toArray(EditPattern[]::new);
      int length = length(words);
      Hits hits = new Hits();
      for (int at = groups.start(length - radius), end = groups.start(length + radius + 1);
          at < end;
          at++) {
        if (pairs(query, 0, firstWords[at], firstWords[at + 1], radius)) {
          hits.collect(groups.doc(at));
        }
      }
      return hits.docs();
    };
  }

  /**
   * Returns whether the words from one to another and the query's untaken ones pair up in budget.
   */
  private boolean pairs(EditPattern[] query, long taken, int word, int end, int budget) {
    if (word == end) {
      int unpaired = 0;
      for (int i = 0; i < query.length; i++) {
        unpaired += (taken >>> i & 1) == 0 ? query[i].length() : 0;
      }
      return unpaired <= budget;
    }
    int length = wordOffsets[word + 1] - wordOffsets[word];
    for (int i = 0; i < query.length; i++) {
      if ((taken >>> i & 1) == 0) {
        int cost = query[i].distance(letters, wordOffsets[word], length, budget);
        if (cost <= budget && pairs(query, taken | 1L << i, word + 1, end, budget - cost)) {
          return true;
        }
      }
    }
    return length <= budget && pairs(query, taken, word + 1, end, budget - length);
  }

  private static List<byte[]> words(String text) {
    return BETWEEN_WORDS
        .splitAsStream(text.toLowerCase(Locale.ROOT).replace("'", ""))
        .filter(word -> !word.isEmpty())
        .map(word -> word.getBytes(StandardCharsets.US_ASCII))
        .toList();
  }

  private static int length(List<byte[]> words) {
    return words.stream().mapToInt(word -> word.length).sum();
  }
}
