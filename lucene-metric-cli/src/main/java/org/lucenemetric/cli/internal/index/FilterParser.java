package org.lucenemetric.cli.internal.index;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.cells.Decimals;

/**
 * Lucene's classic query syntax, less its silent surprises: an unknown column is an error, a range
 * between numbers compares numbers, a lower-case {@code and} is not taken for a word, and the
 * operators mean what {@link Clauses} says.
 */
final class FilterParser extends QueryParser {
  private static final String NO_COLUMN = "";
  private static final Pattern OPERATOR = Pattern.compile("(?i)and|or|not");
  private static final Pattern COMPARISON = Pattern.compile("[<>]=?-?\\d.*");

  /** The parser's codes for what stands before a clause, which it does not make public. */
  private static final Map<Integer, Clauses.Operator> OPERATORS =
      Map.of(1, Clauses.Operator.AND, 2, Clauses.Operator.OR);

  private static final Map<Integer, Clauses.Sign> SIGNS =
      Map.of(10, Clauses.Sign.MINUS, 11, Clauses.Sign.PLUS);

  private final List<String> columns;
  private final List<String> analysed;
  private final IndexReader reader;
  private final Decimals.Mark mark;
  private final Consumer<String> notes;

  /** The groups being read, by the list that the parser keeps for each. */
  private final IdentityHashMap<List<BooleanClause>, Clauses> groups = new IdentityHashMap<>();

  private FilterParser(
      Analyzer analyzer,
      List<String> columns,
      List<String> analysed,
      IndexReader reader,
      Decimals.Mark mark,
      Consumer<String> notes) {
    super(NO_COLUMN, analyzer);
    this.reader = reader;
    this.notes = notes;
    this.columns = columns;
    this.analysed = analysed;
    this.mark = mark;
    setSplitOnWhitespace(true);
    setAllowLeadingWildcard(true);
  }

  static Query parse(String query, IndexReader reader, Decimals.Mark mark, Consumer<String> notes) {
    try (Analyzer words = new StandardAnalyzer();
        Analyzer exact = new KeywordAnalyzer()) {
      List<String> columns = new ArrayList<>();
      Map<String, Analyzer> analysed = new HashMap<>();
      for (FieldInfo field : FieldInfos.getMergedFieldInfos(reader)) {
        if (field.getIndexOptions() != IndexOptions.NONE) {
          columns.add(field.name);
        }
        if (field.getIndexOptions().compareTo(IndexOptions.DOCS_AND_FREQS) > 0) {
          analysed.put(field.name, words);
        }
      }
      try (Analyzer analyzer = new PerFieldAnalyzerWrapper(exact, analysed)) {
        return new FilterParser(
                analyzer, columns, List.copyOf(analysed.keySet()), reader, mark, notes)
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
    Optional<NumberRangeQuery> numbers =
        NumberRangeQuery.of(column, low, high, withLow, withHigh, mark);
    if (numbers.isPresent()) {
      numbers.get().tellOfOtherCells(reader, notes);
      return numbers.get();
    }
    if (low != null || high != null) {
      notes.accept(
          ("the range on %s has a bound that is no number, so cells are compared as text, letter by"
                  + " letter; that orders dates only if they are written like 2020-12-31")
              .formatted(column));
    }
    return newRangeQuery(column, low, high, withLow, withHigh);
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
  protected void addClause(
      List<BooleanClause> group, int operator, int sign, @Nullable Query query) {
    if (query != null) {
      // The parser takes a list of one for a lone clause, and does not ask for a boolean query.
      group.add(new BooleanClause(query, BooleanClause.Occur.SHOULD));
      groups
          .computeIfAbsent(group, first -> new Clauses())
          .add(
              OPERATORS.getOrDefault(operator, Clauses.Operator.NONE),
              SIGNS.getOrDefault(sign, Clauses.Sign.NONE),
              query);
    }
  }

  @Override
  protected @Nullable Query getBooleanQuery(List<BooleanClause> group) {
    Clauses clauses = groups.remove(group);
    return clauses == null ? null : clauses.combine();
  }
}
