package org.lucenemetric.search.internal.terms;

import org.apache.lucene.util.BytesRef;
import org.lucenemetric.codec.internal.TermSprawl;
import org.lucenemetric.metric.internal.Bytes;

/**
 * A word, and how the edits from it to a term are counted.
 *
 * @param word the word, which must not change
 * @param prefixLength the number of leading code points that a term must share with it
 * @param transpositions whether a swap of two neighbours is one edit, and not two
 * @param unfinished whether the edits are those to the term's best prefix, and not to all of it
 */
public record Spelling(
    BytesRef word, int prefixLength, boolean transpositions, boolean unfinished) {
  /** Returns the word's code points. Bytes that are not UTF-8 have none. */
  int[] letters() {
    return isText() ? Bytes.codePoints(word.bytes, word.offset, word.length) : new int[0];
  }

  /** Returns whether the word is UTF-8. If it is not, only an equal term matches it. */
  public boolean isText() {
    return TermSprawl.isText(word);
  }

  /** Returns the bytes that every matching term starts with. */
  BytesRef fixedPrefix() {
    int length = 0;
    for (int i = 0; i < prefixLength && length < word.length; i++) {
      length += Bytes.sequenceLength(word.bytes[word.offset + length]);
    }
    return isText() ? new BytesRef(word.bytes, word.offset, length) : word;
  }
}
