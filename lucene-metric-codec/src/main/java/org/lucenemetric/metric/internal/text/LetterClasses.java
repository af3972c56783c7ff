package org.lucenemetric.metric.internal.text;

import java.util.Arrays;

/**
 * Sorts letters into classes: one for each chosen letter, and then some pools that share the other
 * letters by hash. Treating two letters as one can only shorten an edit distance.
 */
final class LetterClasses {
  private final int[] chosen;
  private final int pools;
  private final int[] asciiClasses = new int[128];

  /** Takes the chosen letters in ascending order. */
  LetterClasses(int[] chosen, int pools) {
    this.chosen = chosen;
    this.pools = pools;
    Arrays.setAll(asciiClasses, this::search);
  }

  int[] chosen() {
    return chosen;
  }

  int pools() {
    return pools;
  }

  int size() {
    return chosen.length + pools;
  }

  int classOf(int letter) {
    return letter < asciiClasses.length ? asciiClasses[letter] : search(letter);
  }

  private int search(int letter) {
    int index = Arrays.binarySearch(chosen, letter);
    long hash = Integer.toUnsignedLong(letter * 0x9E3779B1);
    return index >= 0 ? index : chosen.length + (int) ((hash * pools) >>> Integer.SIZE);
  }
}
