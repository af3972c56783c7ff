package org.lucenemetric.metric.internal.text;

/**
 * Numbers the letters of a text densely. An ASCII letter is its own number, and all other letters
 * that are not in the text share {@link #ABSENT}.
 */
final class Alphabet {
  static final int ABSENT = 128;

  /** Up to this size the table is kept nearly empty, so that the processor can predict a miss. */
  private static final int SPARSE_SLOTS = 512;

  private static final Alphabet ASCII = new Alphabet(new int[0], 0);

  // Open addressing, at most half full; a free slot holds letter 0.
  private final int[] letters;
  private final int[] numbers;
  private final int size;

  private Alphabet(int[] text, int nonAscii) {
    int slots =
        Integer.highestOneBit(Math.max(4 * nonAscii, Math.min(64 * nonAscii, SPARSE_SLOTS)) + 1);
    letters = new int[slots];
    numbers = new int[slots];
    int next = ABSENT + 1;
    for (int letter : text) {
      if (letter >= ABSENT) {
        int slot = slotOf(letter);
        if (letters[slot] == 0) {
          letters[slot] = letter;
          numbers[slot] = next++;
        }
      }
    }
    size = next;
  }

  static Alphabet of(int[] text) {
    int nonAscii = 0;
    for (int letter : text) {
      nonAscii += letter < ABSENT ? 0 : 1;
    }
    return nonAscii == 0 ? ASCII : new Alphabet(text, nonAscii);
  }

  /** Returns one more than the greatest number. */
  int size() {
    return size;
  }

  int numberOf(int letter) {
    if (letter < ABSENT) {
      return letter;
    }
    int slot = slotOf(letter);
    return letters[slot] == 0 ? ABSENT : numbers[slot];
  }

  private int slotOf(int letter) {
    int mask = letters.length - 1;
    int slot = ((letter * 0x9E3779B1) >>> 15) & mask;
    while (letters[slot] != 0 && letters[slot] != letter) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
