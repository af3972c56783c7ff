package org.lucenemetric.solr.internal.typos;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.synonym.word2vec.TermAndBoost;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.util.QueryBuilder;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.ExtendedDismaxQParser;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.MetricFuzzyQuery;
import org.lucenemetric.solr.internal.search.Clause;

/**
 * Lets edismax parse a query as if every word were spelt right, and notes which of its parts stand
 * for words. {@link Words} then widens those. So {@code mm} and the rest see the usual structure.
 */
public final class TyposQParser extends ExtendedDismaxQParser {
  private static final String MAX_EDITS = "maxEdits";
  private static final String LAST_WORD_PREFIX = "lastWordPrefix";

  /** What may follow the last word: its edits, its boost, and closing brackets. */
  private static final Pattern AFTER_LAST_WORD =
      Pattern.compile("(~[0-9.]*+)?(\\^[0-9.]++)?\\){0,9}$");

  private final Words words;

  /** The letters that the query ends in, if they are an unfinished word; otherwise empty. */
  private final String unfinished;

  /** Reads the parameters, which may be local or the request's. */
  public TyposQParser(
      @Nullable String text,
      @Nullable SolrParams localParams,
      SolrParams params,
      SolrQueryRequest request) {
    super(text, localParams, params, request);
    SolrParams all = SolrParams.wrapDefaults(localParams, params);
    words = new Words(editsFor(all.get(MAX_EDITS, "auto")), request);
    unfinished = all.getBool(LAST_WORD_PREFIX, false) && text != null ? lastWord(text) : "";
  }

  private static ToIntFunction<String> editsFor(String maxEdits) {
    if (maxEdits.equalsIgnoreCase("auto")) {
      return MetricFuzzyQuery::autoEdits;
    } else if (!maxEdits.matches("[0-9]{1,9}")) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST,
          MAX_EDITS + " must be auto or a whole number from 0, but is '" + maxEdits + "'");
    }
    int edits = Integer.parseInt(maxEdits);
    return word -> edits;
  }

  private static String lastWord(String query) {
    String text = AFTER_LAST_WORD.matcher(query.stripTrailing()).replaceFirst("");
    int start = text.length();
    while (start > 0 && isInWord(text.codePointBefore(start))) {
      start = text.offsetByCodePoints(start, -1);
    }
    return text.substring(start);
  }

  private static boolean isInWord(int codePoint) {
    int type = Character.getType(codePoint);
    return Character.isLetterOrDigit(codePoint)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  @Override
  protected ExtendedSolrQueryParser createEdismaxQueryParser(QParser parser, String field) {
    return new NotingParser(parser, field);
  }

  @Override
  protected @Nullable Query parseOriginalQuery(
      ExtendedSolrQueryParser parser,
      String query,
      List<Clause> clauses,
      ExtendedDismaxConfiguration config) {
    return words.widen(super.parseOriginalQuery(parser, query, clauses, config));
  }

  @Override
  protected @Nullable Query parseEscapedQuery(
      ExtendedSolrQueryParser parser, String query, ExtendedDismaxConfiguration config)
      throws SyntaxError {
    return words.widen(super.parseEscapedQuery(parser, query, config));
  }

  private final class NotingParser extends ExtendedSolrQueryParser {
    /** Whether the text that is being analysed is unquoted, and for a text field. */
    private boolean mayBeMisspelt;

    /** Whether the word with a {@code ~} that is being parsed is the unfinished one. */
    private boolean isLastFuzzy;

    private @Nullable Query lastNoted;

    NotingParser(QParser parser, String defaultField) {
      super(parser, defaultField);
    }

    @Override
    protected Query newFieldQuery(
        Analyzer analyzer,
        String field,
        String text,
        boolean quoted,
        boolean autoGeneratePhrases,
        boolean graphQueries,
        SynonymQueryStyle style)
        throws SyntaxError {
      mayBeMisspelt = !quoted && schema.getFieldTypeNoEx(field) instanceof TextField;
      lastNoted = null;
      Query query =
          super.newFieldQuery(
              analyzer, field, text, quoted, autoGeneratePhrases, graphQueries, style);
      if (lastNoted != null && endsUnfinished(text) && !isDropped(field, unfinished)) {
        words.markUnfinished(field, lastNoted);
      }
      mayBeMisspelt = false;
      return query;
    }

    private boolean endsUnfinished(String text) {
      return !unfinished.isEmpty() && text.endsWith(unfinished);
    }

    /** If a stop word ends the query, the last word that is searched for was finished. */
    private boolean isDropped(String field, String word) {
      Analyzer analyzer = schema.getFieldType(field).getQueryAnalyzer();
      return new QueryBuilder(analyzer).createBooleanQuery(field, word) == null;
    }

    @Override
    protected Query newTermQuery(Term term, float boost) {
      return note(super.newTermQuery(term, boost), List.of(term));
    }

    @Override
    protected Query newSynonymQuery(String field, TermAndBoost[] terms) {
      Query query = super.newSynonymQuery(field, terms);
      // The other styles of synonyms are made of term queries, which have been noted.
      return query instanceof SynonymQuery synonyms ? note(query, synonyms.getTerms()) : query;
    }

    private Query note(Query query, List<Term> terms) {
      if (mayBeMisspelt) {
        words.add(query, terms);
        lastNoted = query;
      }
      return query;
    }

    @Override
    protected Query getFuzzyQuery(String field, String text, float edits) throws SyntaxError {
      isLastFuzzy = endsUnfinished(text);
      return super.getFuzzyQuery(field, text, edits);
    }

    /** Solr's own would turn any number above 2 into 2. A number below 1 is a similarity. */
    @Override
    protected Query newFuzzyQuery(Term term, float edits, int prefixLength) {
      int letters = term.text().codePointCount(0, term.text().length());
      Query query =
          new MetricFuzzyQuery(
              term, edits >= 1 ? (int) edits : FuzzyQuery.floatToEdits(edits, letters));
      words.add(query, List.of(term));
      if (isLastFuzzy) {
        words.markUnfinished(term.field(), query);
      }
      return query;
    }
  }
}
