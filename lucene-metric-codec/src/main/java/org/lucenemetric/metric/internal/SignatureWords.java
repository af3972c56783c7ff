package org.lucenemetric.metric.internal;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;

/** Chooses the width of a signature, and reads its parameters without trusting them. */
public final class SignatureWords {
  private SignatureWords() {}

  /** Returns the fewest words that hold so many bits, or the most that are allowed. */
  public static int forBits(long bits) {
    int words = 1;
    while (words < Signature.MAX_WORDS && words * (long) Long.SIZE < bits) {
      words *= 2;
    }
    return words;
  }

  /** Reads a number of words that a signature can have. */
  public static int read(DataInput in) throws IOException {
    int words = Checked.readBetween(in, "word count", 1, Signature.MAX_WORDS);
    if (Integer.bitCount(words) != 1) {
      throw new CorruptIndexException("a signature cannot have " + words + " words", in);
    }
    return words;
  }
}
