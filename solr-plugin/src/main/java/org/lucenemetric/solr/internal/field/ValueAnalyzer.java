package org.lucenemetric.solr.internal.field;

import java.io.IOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;

/**
 * Makes one token of a whole value. Nothing is indexed this way: it lets Solr's analysis handlers
 * show a value as the metric reads it.
 */
public final class ValueAnalyzer extends Analyzer {
  private final ValueEncoder<?> encoder;

  /** Creates the analyzer of a field type. */
  public ValueAnalyzer(ValueEncoder<?> encoder) {

    this.encoder = encoder;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer whole = new KeywordTokenizer();
    return new TokenStreamComponents(whole, new Encoding(whole));
  }

  /** Adds the doc value to the token, where the handlers look for it. */
  private final class Encoding extends TokenFilter {
    private final CharTermAttribute text = addAttribute(CharTermAttribute.class);
    private final BytesTermAttribute docValue = addAttribute(BytesTermAttribute.class);

    Encoding(Tokenizer whole) {
      super(whole);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (!input.incrementToken() || text.length() == 0) {
        return false;
      }
      try {
        docValue.setBytesRef(encoder.encode(text.toString()));
        return true;
      } catch (IllegalArgumentException e) {
        throw new SolrException(ErrorCode.BAD_REQUEST, e.getMessage(), e);
      }
    }
  }
}
