package org.lucenemetric.bench.rival;

import java.util.List;

/**
 * What {@link EditScan} does, for alphabets that do not fit in a byte. A letter is one char, and a
 * query has at most 64.
 */
public final class WideEditScan {
  private final Groups groups;
  private final char[] letters;
  private final int[] offsets;

  /** For each letter, the places where the current query has it. */
  private final long[] matches = new long[Character.MAX_VALUE + 1];

  /** Lays out the texts. */
  public WideEditScan(List<String> texts) {
    groups = new Groups(texts.stream().mapToInt(String::length).toArray());
    offsets = new int[texts.size()];
    StringBuilder all = new StringBuilder();
    for (int position = 0; position < texts.size(); position++) {
      offsets[position] = all.length();
      all.append(texts.get(groups.doc(position)));
    }
    letters = all.toString().toCharArray();
  }

  /** Returns the search for the k nearest texts, which takes the most similar lengths first. */
  public Finder<String> nearest(int k) {
    return query -> {
      int length = query.length();
      if (length > Long.SIZE) {
        throw new IllegalArgumentException("a query may have 64 letters, but has " + length);
      }
      for (int i = 0; i < length; i++) {
        matches[query.charAt(i)] |= 1L << i;
      }
      Nearest nearest = new Nearest(k);
      int widestGap = Math.max(length, groups.maxSize());
      offer(length, length, nearest);
      for (int gap = 1; gap <= Math.min(widestGap, nearest.wholeLimit()); gap++) {
        offer(length, length - gap, nearest);
        offer(length, length + gap, nearest);
      }
      query.chars().forEach(letter -> matches[letter] = 0);
      return nearest.docs();
    };
  }

  private void offer(int queryLength, int textLength, Nearest nearest) {
    int limit = nearest.wholeLimit();
    for (int at = groups.start(textLength), end = groups.start(textLength + 1); at < end; at++) {
      int distance = distance(queryLength, offsets[at], textLength, limit);
      if (distance <= limit) {
        nearest.offer(groups.doc(at), (float) distance);
        limit = nearest.wholeLimit();
      }
    }
  }

  /** The one-block loop of {@link EditPattern}, over chars. */
  private int distance(int queryLength, int offset, int textLength, int limit) {
    int row = queryLength - textLength;
    int distance = Math.abs(row);
    long rise = -1;
    long fall = 0;
    for (int i = 0; i < textLength && distance <= limit; i++, row++) {
      long match = matches[letters[offset + i]];
      long same = (((match & rise) + rise) ^ rise) | match | fall;
      long right = (fall | ~(same | rise)) << 1 | 1;
      rise = (rise & same) << 1 | ~(same | right);
      fall = right & same;
      distance += (int) (~same >>> row) & (~row >>> 31);
    }
    return distance;
  }
}
