package org.lucenemetric.cli.internal.index;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.Decimals;

/**
 * Lucene's classic query syntax, less its silent surprises: an unknown column is an error, a range
 * between numbers compares numbers, a lower-case {@code and} is not taken for a word, and {@code
 * -Land:CH} alone matches the other rows.
 */
final class FilterParser extends QueryParser {
  private static final String NO_COLUMN = "";
  private static final Pattern OPERATOR = Pattern.compile("(?i)and|or|not");
  private static final Pattern COMPARISON = Pattern.compile("[<>]=?-?\\d.*");

  private final List<String> columns;
  private final List<String> analysed;
  private final Decimals.Mark mark;

  private FilterParser(
      Analyzer analyzer, List<String> columns, List<String> analysed, Decimals.Mark mark) {
    super(NO_COLUMN, analyzer);
    this.columns = columns;
    this.analysed = analysed;
    this.mark = mark;
    setSplitOnWhitespace(true);
    setAllowLeadingWildcard(true);
  }

  static Query parse(String query, FieldInfos fields, Decimals.Mark mark) {
    try (Analyzer words = new StandardAnalyzer();
        Analyzer exact = new KeywordAnalyzer()) {
      List<String> columns = new ArrayList<>();
      Map<String, Analyzer> analysed = new HashMap<>();
      for (FieldInfo field : fields) {
        if (field.getIndexOptions() != IndexOptions.NONE) {
          columns.add(field.name);
        }
        if (field.getIndexOptions().compareTo(IndexOptions.DOCS_AND_FREQS) > 0) {
          analysed.put(field.name, words);
        }
      }
      try (Analyzer analyzer = new PerFieldAnalyzerWrapper(exact, analysed)) {
        return new FilterParser(analyzer, columns, List.copyOf(analysed.keySet()), mark)
            .parse(Normalizer.normalize(query, Normalizer.Form.NFC));
      }
    } catch (ParseException | IllegalArgumentException e) {
      throw UserError.usage(
          "--filter takes Lucene's query syntax, such as 'Land:CH AND Name:\"St. Gallen\"'. %s",
          UserError.reason(e).lines().findFirst().orElse(""));
    }
  }

  private String column(String meant) {
    String choice = String.join(", ", columns);
    if (meant.equals(NO_COLUMN)) {
      if (analysed.size() == 1) {
        return analysed.get(0);
      }
      throw UserError.usage(
          "each term of --filter needs a column, and quotes if it has spaces,"
              + " as in Name:\"St. Gallen\"; the index has: %s",
          choice);
    }
    return Names.find(meant, columns)
        .orElseThrow(
            () -> UserError.usage("--filter names no column '%s'; there are: %s", meant, choice));
  }

  @Override
  protected Query getFieldQuery(String field, String text, boolean quoted) throws ParseException {
    if (!quoted && field.equals(NO_COLUMN) && OPERATOR.matcher(text).matches()) {
      throw UserError.usage(
          "--filter takes AND, OR and NOT in capitals; for the word, write \"%s\"", text);
    }
    String column = column(field);
    if (!quoted && COMPARISON.matcher(text).matches()) {
      throw UserError.usage(
          "--filter compares by ranges, as in Size:[1000 TO *]; for the text, write \"%s\"", text);
    }
    return analysed.contains(column)
        ? super.getFieldQuery(column, text, quoted)
        : new TermQuery(new Term(column, Schema.exactTerm(text)));
  }

  @Override
  protected Query getRangeQuery(
      String field,
      @Nullable String low,
      @Nullable String high,
      boolean withLow,
      boolean withHigh) {
    String column = column(field);
    return NumberRangeQuery.of(column, low, high, withLow, withHigh, mark)
        .orElse(newRangeQuery(column, low, high, withLow, withHigh));
  }

  @Override
  protected Query getWildcardQuery(String field, String pattern) throws ParseException {
    return super.getWildcardQuery(field.equals("*") ? field : column(field), pattern);
  }

  @Override
  protected Query getPrefixQuery(String field, String prefix) throws ParseException {
    return super.getPrefixQuery(column(field), prefix);
  }

  @Override
  protected Query getRegexpQuery(String field, String pattern) throws ParseException {
    return super.getRegexpQuery(column(field), pattern);
  }

  @Override
  protected Query getFuzzyQuery(String field, String text, float similarity) throws ParseException {
    return super.getFuzzyQuery(column(field), text, similarity);
  }

  @Override
  protected Query getBooleanQuery(List<BooleanClause> clauses) throws ParseException {
    List<BooleanClause> all = new ArrayList<>(clauses);
    if (!clauses.isEmpty() && clauses.stream().allMatch(BooleanClause::isProhibited)) {
      all.add(new BooleanClause(new MatchAllDocsQuery(), BooleanClause.Occur.FILTER));
    }
    return super.getBooleanQuery(all);
  }
}
