package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.Link;

/**
 * A document that was found.
 *
 * @param distance its exact distance, or if it was found by several fields, 1 less their similarity
 * @param link the figures of those several fields
 */
public record Hit(int doc, double distance, @Nullable Link link) {
  /** Creates a hit in one field. */
  public Hit(int doc, double distance) {
    this(doc, distance, null);
  }

  /** Creates a hit in several fields. */
  public Hit(Link link) {
    this(link.doc(), 1 - link.similarity(), link);
  }

  static final Comparator<Hit> NEAREST_FIRST =
      Comparator.comparingDouble(Hit::distance).thenComparingInt(Hit::doc);

  /**
   * Returns all that a query matches, nearest first, and in the order of the rows where tied. The
   * searcher must have no executor.
   */
  @SuppressWarnings("deprecation") // One collector is enough for one thread.
  public static List<Hit> all(IndexSearcher searcher, Query query, DoubleValuesSource distance)
      throws IOException {
    List<Hit> hits = new ArrayList<>();
    DoubleValuesSource source = distance.rewrite(searcher);
    searcher.search(
        query,
        new SimpleCollector() {
          private DoubleValues distances = DoubleValues.EMPTY;
          private int docBase;

          @Override
          protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
            distances = source.getValues(leaf, null);
            docBase = leaf.docBase;
          }

          @Override
          public void collect(int doc) throws IOException {
            boolean hasValue = distances.advanceExact(doc);
            hits.add(
                new Hit(
                    docBase + doc, hasValue ? distances.doubleValue() : Double.POSITIVE_INFINITY));
          }

          @Override
          public ScoreMode scoreMode() {
            return ScoreMode.COMPLETE_NO_SCORES;
          }
        });
    hits.sort(NEAREST_FIRST);
    return hits;
  }
}
