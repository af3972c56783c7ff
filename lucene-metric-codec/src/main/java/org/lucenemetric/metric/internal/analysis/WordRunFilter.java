package org.lucenemetric.metric.internal.analysis;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Gives each run of so many words as one token, a <i>shingle</i>, with spaces between the words. A
 * text with fewer words gives one shingle of them all, so that short texts are not all alike.
 */
public final class WordRunFilter extends TokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final Deque<String> run = new ArrayDeque<>();
  private final int words;
  private boolean exhausted;

  /** Creates a filter that joins runs of the given number of words. */
  public WordRunFilter(TokenStream input, int words) {
    super(input);
    this.words = words;
  }

  @Override
  public boolean incrementToken() throws IOException {
    boolean grown = false;
    if (run.size() == words) {
      run.removeFirst();
    }
    while (!exhausted && run.size() < words) {
      exhausted = !input.incrementToken();
      if (!exhausted) {
        run.addLast(term.toString());
        grown = true;
      }
    }
    if (grown) {
      term.setEmpty().append(String.join(" ", run));
    }
    return grown;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    run.clear();
    exhausted = false;
  }
}
