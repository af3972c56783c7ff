package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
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
  private final List<String> fields = new ArrayList<>();

  /** Finds the columns that a user means. */
  public SameColumns(IndexReader reader, List<String> meant) throws IOException {
    List<String> indexed = List.copyOf(new TreeSet<>(FieldInfos.getIndexedFields(reader)));
    for (String column : meant) {
      String field =
          Names.find(column + Schema.EXACT_SUFFIX, indexed)
              .or(() -> Names.find(column, indexed))
              .orElseThrow(
                  () ->
                      UserError.usage(
                          "--same names no column '%s' with values in the index; there are: %s",
                          column, String.join(", ", indexed)));
      if (reader.getSumDocFreq(field) > reader.getDocCount(field)) {
        throw UserError.usage(
            "--same takes a column with one value a row, but %s has lists", column);
      }
      fields.add(field);
    }
  }

  /** Returns the filter for the rows that pass another and have these values, one a column. */
  public @Nullable Query agreeing(List<String> values, @Nullable Query filter) {
    if (fields.isEmpty()) {
      return filter;
    }
    var all = new BooleanQuery.Builder();
    for (int i = 0; i < fields.size(); i++) {
      all.add(
          new TermQuery(new Term(fields.get(i), Schema.exactTerm(values.get(i)))), Occur.FILTER);
    }
    if (filter != null) {
      all.add(filter, Occur.FILTER);
    }
    return all.build();
  }
}
