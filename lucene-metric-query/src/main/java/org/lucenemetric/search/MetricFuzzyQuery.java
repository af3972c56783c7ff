package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.AttributeSource;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.terms.Boosts;
import org.lucenemetric.search.internal.terms.EditAutomata;
import org.lucenemetric.search.internal.terms.Spelling;
import org.lucenemetric.search.internal.terms.TermFinder;

/**
 * Matches the terms of an ordinary text field that are within some edits of a word. It stands in
 * for {@link FuzzyQuery}: up to two edits it has the same hits and scores, and it takes any number.
 *
 * <pre>{@code
 * config.setCodec(new MetricCodec().withFuzzyFields("title"));
 * new MetricFuzzyQuery(new Term("title", "thermomiter"), 3)
 * }</pre>
 *
 * <p>An edit inserts, deletes or replaces a code point, or swaps two neighbours that are not edited
 * again. A term's boost is {@code 1 - edits / length}, by the shorter of the word and the term, and
 * at least 0. By default the 50 terms of highest boost are searched, as if all were as common as
 * the commonest. The word is not analysed. One that is empty or not UTF-8 matches only itself.
 *
 * <p>The query is fast in segments where the field has a sprawl; see {@link
 * org.lucenemetric.codec.MetricCodec#withFuzzyFields}. Elsewhere it gives the same answer, by an
 * automaton up to two edits, and by a pass over the terms beyond that.
 */
public final class MetricFuzzyQuery extends MultiTermQuery {
  private static final RewriteMethod FEWEST_EDITS_FIRST = new FewestEditsFirst();

  private final TermFinder finder;
  private final int maxEdits;
  private final SearchOptions options;

  /** Creates a query for the terms within two edits. */
  public MetricFuzzyQuery(Term term) {
    this(term, FuzzyQuery.defaultMaxEdits);
  }

  /** Creates a query for the terms within so many edits. */
  public MetricFuzzyQuery(Term term, int maxEdits) {
    this(term, maxEdits, FuzzyQuery.defaultPrefixLength);
  }

  /** Creates a query for terms that also share the word's first {@code prefixLength} letters. */
  public MetricFuzzyQuery(Term term, int maxEdits, int prefixLength) {
    this(
        term,
        maxEdits,
        prefixLength,
        FuzzyQuery.defaultMaxExpansions,
        FuzzyQuery.defaultTranspositions);
  }

  /**
   * Creates a query that is scored as by default.
   *
   * @param maxExpansions the most terms to search, of those with the highest boosts
   * @param transpositions whether a swap of two neighbours is one edit, and not two
   */
  public MetricFuzzyQuery(
      Term term, int maxEdits, int prefixLength, int maxExpansions, boolean transpositions) {
    this(
        term,
        maxEdits,
        prefixLength,
        maxExpansions,
        transpositions,
        FuzzyQuery.defaultRewriteMethod(maxExpansions));
  }

  /**
   * Creates a query with a rewrite method of your choice, which alone limits the number of terms.
   *
   * @throws IllegalArgumentException if {@code maxEdits} or {@code prefixLength} is negative, or
   *     {@code maxExpansions} is not positive
   */
  public MetricFuzzyQuery(
      Term term,
      int maxEdits,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      RewriteMethod rewriteMethod) {
    this(
        term.field(),
        new TermFinder(new Spelling(term.bytes(), prefixLength, transpositions, false)),
        maxEdits,
        rewriteMethod,
        SearchOptions.DEFAULT);
    checkAtLeast("prefixLength", prefixLength, 0);
    checkAtLeast("maxExpansions", maxExpansions, 1);
  }

  private MetricFuzzyQuery(
      String field, TermFinder finder, int maxEdits, RewriteMethod method, SearchOptions options) {
    super(field, method);
    checkAtLeast("maxEdits", maxEdits, 0);
    this.finder = finder;
    this.maxEdits = maxEdits;
    this.options = options;
  }

  static void checkAtLeast(String name, int value, int least) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", but is " + value);
    }
  }

  /**
   * Returns a query for a word that is still being typed. It matches every term that starts with
   * something within so many edits of the word, however many terms those are.
   *
   * <p>A hit scores {@code 1 / (1 + edits)} for its nearest term, so fewer edits always rank first.
   * The query uses automata, and needs no sprawl.
   *
   * @param maxEdits from 0 to 2
   */
  public static MetricFuzzyQuery prefix(Term term, int maxEdits) {
    if (maxEdits < 0 || maxEdits > EditAutomata.MAX_TABLED_EDITS) {
      throw new IllegalArgumentException(
          "maxEdits must be from 0 to %s for an unfinished word, but is %s"
              .formatted(EditAutomata.MAX_TABLED_EDITS, maxEdits));
    }
    TermFinder finder = new TermFinder(new Spelling(term.bytes(), 0, true, true));
    return new MetricFuzzyQuery(
        term.field(), finder, maxEdits, FEWEST_EDITS_FIRST, SearchOptions.DEFAULT);
  }

  /** Returns the edits that suit a word: 0 for up to two letters, 1 for up to five, and then 2. */
  public static int autoEdits(String word) {
    int letters = word.codePointCount(0, word.length());
    return letters <= 2 ? 0 : letters <= 5 ? 1 : 2;
  }

  /**
   * Returns an equal copy that counts its work in the given stats. A segment counts as scanned if
   * its terms did not come from a sprawl. At 0 edits the word is just looked up, and no segment is
   * counted.
   */
  public MetricFuzzyQuery withStats(SearchStats stats) {
    return new MetricFuzzyQuery(
        field, finder, maxEdits, getRewriteMethod(), options.withStats(stats));
  }

  /** Returns the field and the word. */
  public Term getTerm() {
    return new Term(field, finder.spelling().word());
  }

  /** Returns the most edits that a term may be from the word. */
  public int getMaxEdits() {
    return maxEdits;
  }

  /** Returns the number of leading letters that a term must share with the word. */
  public int getPrefixLength() {
    return finder.spelling().prefixLength();
  }

  /** Returns whether a swap of two neighbours is one edit. */
  public boolean getTranspositions() {
    return finder.spelling().transpositions();
  }

  private boolean matchesOnlyItself() {
    Spelling spelling = finder.spelling();
    return !spelling.isText()
        || (!spelling.unfinished() && (maxEdits == 0 || spelling.word().length == 0));
  }

  @Override
  protected TermsEnum getTermsEnum(Terms terms, AttributeSource attributes) throws IOException {
    Boosts boosts = new Boosts(finder.spelling(), attributes);
    int edits = matchesOnlyItself() ? 0 : boosts.editsWorthSeeking(maxEdits);
    return finder.find(field, terms, edits, boosts, options.monitor(null));
  }

  /**
   * Gives the visitor an automaton of the terms, up to three edits. Beyond that one would be too
   * large, so this query is only a leaf; rewrite it to learn its terms.
   */
  @Override
  public void visit(QueryVisitor visitor) {
    if (!visitor.acceptField(field)) {
      return;
    }
    if (matchesOnlyItself()) {
      visitor.consumeTerms(this, getTerm());
    } else if (maxEdits <= EditAutomata.MAX_EDITS) {
      visitor.consumeTermsMatching(
          this, field, () -> finder.automata().within(maxEdits).runAutomaton);
    } else {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return (field.equals(defaultField) ? "" : field + ":")
        + getTerm().text()
        + "~"
        + maxEdits
        + (finder.spelling().unfinished() ? "*" : "");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MetricFuzzyQuery that
        && super.equals(that)
        && maxEdits == that.maxEdits
        && finder.spelling().equals(that.finder.spelling());
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), maxEdits, finder.spelling());
  }

  /** Has one clause of constant score for each number of edits, and scores a hit by its best. */
  @SuppressWarnings("MissingOverride") // Lucene 9 declares the first method, and 10 the second
  static final class FewestEditsFirst extends RewriteMethod {
    public Query rewrite(IndexReader reader, MultiTermQuery query) {
      return byEdits((MetricFuzzyQuery) query);
    }

    public Query rewrite(IndexSearcher searcher, MultiTermQuery query) {
      return byEdits((MetricFuzzyQuery) query);
    }

    private static Query byEdits(MetricFuzzyQuery query) {
      List<Query> clauses = new ArrayList<>();
      for (int edits = 0; edits <= query.maxEdits; edits++) {
        Query within =
            new MetricFuzzyQuery(
                query.field, query.finder, edits, CONSTANT_SCORE_BLENDED_REWRITE, query.options);
        clauses.add(new BoostQuery(within, Boosts.ofUnfinished(edits)));
      }
      return new DisjunctionMaxQuery(clauses, 0);
    }
  }
}
