package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.cli.internal.Names;

/** Warns where a filter for {@code CH} passes over rows that have {@code ch} or {@code CH.}. */
public final class OtherSpellings {
  /** Enough for a column of labels, and little enough to cost no time in a column of names. */
  private static final int MAX_VALUES_READ = 2_000;

  private OtherSpellings() {}

  /** Returns a note for each of the filter's exact values that the index also spells otherwise. */
  public static List<String> notes(IndexReader reader, Query filter) throws IOException {
    List<Term> asked = new ArrayList<>();
    filter.visit(
        new QueryVisitor() {
          @Override
          public void consumeTerms(Query query, Term... terms) {
            asked.addAll(List.of(terms));
          }

          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return this; // negated clauses too
          }
        });
    List<String> notes = new ArrayList<>();
    for (Term term : asked) {
      find(reader, term, asked)
          .map(
              other ->
                  "filters are exact: %s also has '%s', which '%s' does not match"
                      .formatted(term.field(), other, term.text()))
          .ifPresent(notes::add);
    }
    return notes;
  }

  private static Optional<String> find(IndexReader reader, Term term, List<Term> asked)
      throws IOException {
    Terms terms = MultiTerms.getTerms(reader, term.field());
    TermsEnum values = terms == null ? TermsEnum.EMPTY : terms.iterator();
    String key = key(term.text());
    BytesRef value;
    for (int i = 0; i < MAX_VALUES_READ && (value = values.next()) != null; i++) {
      var other = new Term(term.field(), value);
      if (key(other.text()).equals(key) && !asked.contains(other)) {
        return Optional.of(other.text());
      }
    }
    return Optional.empty();
  }

  private static String key(String value) {
    return Names.key(value.endsWith(".") ? value.substring(0, value.length() - 1) : value);
  }
}
