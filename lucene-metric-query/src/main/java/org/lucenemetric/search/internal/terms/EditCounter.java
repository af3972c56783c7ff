package org.lucenemetric.search.internal.terms;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.lucenemetric.codec.internal.TermSprawl;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.text.LevenshteinKernel;

/** Counts the edits from one word to terms. One thread only. */
final class EditCounter {
  private final Spelling spelling;
  private final boolean isText;
  private final BytesRef fixedPrefix;
  private final int letters;
  private final LevenshteinKernel kernel;

  EditCounter(Spelling spelling) {
    int[] word = spelling.letters();
    this.spelling = spelling;
    this.isText = spelling.isText();
    this.fixedPrefix = spelling.fixedPrefix();
    this.letters = word.length;
    this.kernel =
        spelling.transpositions() ? LevenshteinKernel.withSwaps(word) : new LevenshteinKernel(word);
  }

  /**
   * Returns the edits to a term, or a number above the limit if there are more or it cannot match.
   * The fixed prefix is not cut off first, as a prefix that two texts share never changes their
   * distance.
   */
  int edits(BytesRef term, int limit) {
    if (!isText) {
      return term.equals(spelling.word()) ? 0 : limit + 1;
    } else if (term.length < letters - limit
        || !StringHelper.startsWith(term, fixedPrefix)
        || !TermSprawl.isText(term)) {
      return limit + 1;
    }
    int termLetters = Bytes.codePointCount(term.bytes, term.offset, term.length);
    return spelling.unfinished()
        ? editsToBestPrefix(term, termLetters, limit)
        : kernel.edits(term.bytes, term.offset, term.length, termLetters, limit);
  }

  /** Only a prefix whose length is within {@code limit} of the word's can be near enough. */
  private int editsToBestPrefix(BytesRef term, int termLetters, int limit) {
    int least = limit + 1;
    int bytes = 0;
    for (int length = 0; length <= Math.min(termLetters, letters + limit) && least > 0; length++) {
      least = Math.min(least, kernel.edits(term.bytes, term.offset, bytes, length, least - 1));
      bytes += length < termLetters ? Bytes.sequenceLength(term.bytes[term.offset + bytes]) : 0;
    }
    return least;
  }
}
