package org.lucenemetric.bench.data;

import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** A filter: a term that a share of the documents have, whatever their values. */
public enum Filter {
  HALF(2),
  HUNDREDTH(100),
  TEN_THOUSANDTH(10_000);

  private static final String FIELD = "share";

  private final int oneIn;

  Filter(int oneIn) {
    this.oneIn = oneIn;
  }

  public static void addTerms(int row, List<IndexableField> document) {
    for (Filter share : values()) {
      if (row % share.oneIn == 0) {
        document.add(new StringField(FIELD, share.name(), Field.Store.NO));
      }
    }
  }

  public double percent() {
    return 100.0 / oneIn;
  }

  public Query query() {
    return new TermQuery(new Term(FIELD, name()));
  }
}
