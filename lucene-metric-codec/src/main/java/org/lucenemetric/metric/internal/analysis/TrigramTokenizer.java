package org.lucenemetric.metric.internal.analysis;

import java.io.IOException;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/**
 * Cuts trigrams as PostgreSQL's pg_trgm does. A word is a run of letters and digits. It is put in
 * lower case, with two spaces before it and one after, and every three code points are a token.
 */
public final class TrigramTokenizer extends Tokenizer {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final StringBuilder text = new StringBuilder();
  private final char[] buffer = new char[256];

  /** The last trigram's second and third code points, or two spaces between words. */
  private int first;

  private int second;
  private int at;

  /** Creates a tokenizer with no input yet. */
  public TrigramTokenizer() {}

  @Override
  public void reset() throws IOException {
    super.reset();
    text.setLength(0);
    for (int read = input.read(buffer); read >= 0; read = input.read(buffer)) {
      text.append(buffer, 0, read);
    }
    first = ' ';
    second = ' ';
    at = 0;
  }

  @Override
  public boolean incrementToken() {
    clearAttributes();
    while (at <= text.length()) { // the end of the text ends a word, as a space does
      int start = at;
      int next = at < text.length() ? text.codePointAt(at) : ' ';
      at += Character.charCount(next);
      boolean inWord = Character.isAlphabetic(next) || Character.isDigit(next);
      if (inWord || second != ' ') {
        int third = inWord ? Character.toLowerCase(next) : ' ';
        term.append(new String(new int[] {first, second, third}, 0, 3));
        offsets.setOffset(correctOffset(start), correctOffset(inWord ? at : start));
        first = inWord ? second : ' ';
        second = third;
        return true;
      }
    }
    return false;
  }

  @Override
  public void end() throws IOException {
    super.end();
    offsets.setOffset(correctOffset(text.length()), correctOffset(text.length()));
  }
}
