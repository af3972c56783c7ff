package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;

/**
 * The columns on which two rows must agree exactly. A row with one of them empty agrees with none.
 */
public final class SameColumns {
  private final DirectoryReader reader;
  private final List<String> fields = new ArrayList<>();

  /** Finds the columns that a user means by an option. */
  public SameColumns(DirectoryReader reader, String option, List<String> meant) throws IOException {
    this.reader = reader;
    for (String column : meant) {
      fields.add(exactField(reader, option, column));
    }
  }

  /** Returns the field that has the exact values of a column with one value a row. */
  static String exactField(IndexReader reader, String option, String column) throws IOException {
    List<String> indexed = List.copyOf(new TreeSet<>(FieldInfos.getIndexedFields(reader)));
    String field =
        Names.find(column + Schema.EXACT_SUFFIX, indexed)
            .or(() -> Names.find(column, indexed))
            .orElseThrow(
                () ->
                    UserError.usage(
                        "%s names no column '%s' with values in the index; there are: %s",
                        option, column, String.join(", ", indexed)));
    if (reader.getSumDocFreq(field) > reader.getDocCount(field)) {
      throw UserError.usage(
          "%s takes a column with one value a row, but %s has lists", option, column);
    }
    return field;
  }

  /** Returns a view of the index in which rows have the same key if they agree. */
  public KeyedView keyedView() throws IOException {
    int[] keys = new int[reader.maxDoc()];
    for (String field : fields) {
      keys = splitBy(field, keys);
    }
    return new KeyedView(reader, keys);
  }

  /** Returns keys that are equal where both the given keys and a field's values are. */
  private int[] splitBy(String field, int[] keys) throws IOException {
    int[] split = new int[keys.length];
    Arrays.fill(split, KeyedView.NONE);
    int used = 0;
    Terms terms = MultiTerms.getTerms(reader, field);
    TermsEnum values = terms == null ? TermsEnum.EMPTY : terms.iterator();
    PostingsEnum docs = null;
    while (values.next() != null) {
      Map<Integer, Integer> parts = new HashMap<>();
      docs = values.postings(docs, PostingsEnum.NONE);
      for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (keys[doc] != KeyedView.NONE) {
          int fresh = used + parts.size();
          split[doc] = parts.computeIfAbsent(keys[doc], first -> fresh);
        }
      }
      used += parts.size();
    }
    return split;
  }

  /** Returns the first of these values, one a column, that no row has in its column. */
  public Optional<String> firstUnknown(List<String> values) throws IOException {
    for (int i = 0; i < fields.size(); i++) {
      if (reader.docFreq(new Term(fields.get(i), Schema.exactTerm(values.get(i)))) == 0) {
        return Optional.of(values.get(i));
      }
    }
    return Optional.empty();
  }

  /** Returns the filter for the rows that have these values, one a column; or null for all. */
  public @Nullable Query agreeing(List<String> values) {
    if (fields.isEmpty()) {
      return null;
    }
    var all = new BooleanQuery.Builder();
    for (int i = 0; i < fields.size(); i++) {
      all.add(
          new TermQuery(new Term(fields.get(i), Schema.exactTerm(values.get(i)))), Occur.FILTER);
    }

    return all.build();
  }
}
