package org.lucenemetric.bench.data;

import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** A term that a share of the documents have, whatever their values. */
public enum Filter {
  HALF(2),
  TENTH(10),
  HUNDREDTH(100),
  TEN_THOUSANDTH(10_000);

  private static final String FIELD = "share";

  private final int oneIn;

  Filter(int oneIn) {
    this.oneIn = oneIn;
  }

  /** Adds the terms of the filters that a row passes. */
  public static void addTerms(int row, List<IndexableField> document) {
    for (Filter filter : values()) {
      if (row % filter.oneIn == 0) {
        document.add(new StringField(FIELD, filter.name(), Field.Store.NO));
      }
    }
  }

  /** Returns the percentage of the documents that pass. */
  public double percent() {
    return 100.0 / oneIn;
  }

  /** Returns the query for the documents that pass. */
  public Query query() {
    return new TermQuery(new Term(FIELD, name()));
  }
}
