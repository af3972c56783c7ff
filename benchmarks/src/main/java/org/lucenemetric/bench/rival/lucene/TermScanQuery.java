package org.lucenemetric.bench.rival.lucene;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BoostAttribute;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * What a user would write to take {@code FuzzyQuery} past two edits: a pass over the terms with
 * Hyyrö's bit-parallel distance, which counts a swap as one edit. It skips terms by their length,
 * and leaves each as soon as it is too far. The word may have 1 to 64 letters.
 */
public final class TermScanQuery extends MultiTermQuery {
  private final int[] word;
  private final int maxEdits;

  /** For each of the first 256 code points, the places where the word has it. */
  private final long[] places = new long[256];

  /** Creates a query that is scored as {@code FuzzyQuery} is. */
  public TermScanQuery(Term term, int maxEdits) {
    super(term.field(), FuzzyQuery.defaultRewriteMethod(FuzzyQuery.defaultMaxExpansions));
    this.word = term.text().codePoints().toArray();
    this.maxEdits = maxEdits;
    if (word.length < 1 || word.length > Long.SIZE) {
      throw new IllegalArgumentException("the word must have 1 to 64 letters: " + term);
    }
    Arrays.setAll(places, this::placesOf);
  }

  private long placesOf(int letter) {
    long found = 0;
    for (int i = 0; i < word.length; i++) {
      found |= word[i] == letter ? 1L << i : 0;
    }
    return found;
  }

  @Override
  protected TermsEnum getTermsEnum(Terms terms, AttributeSource unused) throws IOException {
    return new FilteredTermsEnum(terms.iterator(), false) {
      private final BoostAttribute boost = attributes().addAttribute(BoostAttribute.class);
      private final IntsRefBuilder letters = new IntsRefBuilder();

      @Override
      protected AcceptStatus accept(BytesRef term) {
        if (term.length < word.length - maxEdits) {
          return AcceptStatus.NO;
        }
        letters.copyUTF8Bytes(term);
        int edits = editsTo(letters.ints(), letters.length());
        if (edits > maxEdits) {
          return AcceptStatus.NO;
        }
        boost.setBoost(1 - (float) edits / Math.min(word.length, letters.length()));
        return AcceptStatus.YES;
      }
    };
  }

  /** Follows the diagonal that ends in the table's last cell, on which no value ever falls. */
  private int editsTo(int[] text, int length) {
    int edits = Math.abs(word.length - length);
    long rise = -1;
    long fall = 0;
    long same = 0;
    long lastMatch = 0;
    for (int i = 0, row = word.length - length; i < length && edits <= maxEdits; i++, row++) {
      long match = text[i] < places.length ? places[text[i]] : placesOf(text[i]);
      long swapped = (~same & match) << 1 & lastMatch;
      same = (((match & rise) + rise) ^ rise) | match | fall | swapped;
      long right = (fall | ~(same | rise)) << 1 | 1;
      rise = (rise & same) << 1 | ~(same | right);
      fall = right & same;
      lastMatch = match;
      edits += row < 0 ? 0 : (int) (~same >>> row) & 1;
    }
    return edits;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String defaultField) {
    return field + ":" + new String(word, 0, word.length) + "~" + maxEdits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TermScanQuery that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
