package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Checked;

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

  /** Reads what {@link #write} wrote, for a signature of so many bits. */
  static LetterClasses read(DataInput in, int bits) throws IOException {
    int[] chosen = new int[Checked.readBetween(in, "letter count", 0, bits)];
    int pools = Checked.readBetween(in, "pool count", 1, bits);
    for (int i = 0; i < chosen.length; i++) {
      int least = i == 0 ? 0 : chosen[i - 1] + 1;
      chosen[i] = Checked.readBetween(in, "letter", least, Character.MAX_CODE_POINT);
    }
    return new LetterClasses(chosen, pools);
  }

  /** Writes as vInts the number of chosen letters, the number of pools, and each chosen letter. */
  void write(DataOutput out) throws IOException {
    out.writeVInt(chosen.length);
    out.writeVInt(pools);
    for (int letter : chosen) {
      out.writeVInt(letter);
    }
  }

  int[] chosen() {
    return chosen;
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
