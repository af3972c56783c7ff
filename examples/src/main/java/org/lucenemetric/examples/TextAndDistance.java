package org.lucenemetric.examples;

import java.io.IOException;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricRangeQuery;

/** Ranks by BM25 alone, and then by BM25 plus nearness to a place. */
public final class TextAndDistance {
  private static final Metric<LatLon> METRES = Metrics.haversine();

  private TextAndDistance() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Catalogue sights = new Catalogue();
    add(sights, "British Museum", 51.519, -0.127);
    add(sights, "Natural History Museum", 51.497, -0.176);
    add(sights, "Victoria and Albert Museum", 51.497, -0.172);
    add(sights, "Royal Albert Hall", 51.501, -0.177);
    add(sights, "Louvre Museum", 48.861, 2.336);
    IndexSearcher searcher = sights.open();

    Query text = new TermQuery(new Term("name", "museum"));
    System.out.println("BM25:");
    Catalogue.printByScore(searcher, text);

    // Adds 1 for a sight at Hyde Park, a half for one 2 km away, and nothing beyond 50 km.
    LatLon hydePark = new LatLon(51.507, -0.166);
    Query near = new MetricRangeQuery("place", METRES, hydePark, 50_000).withScale(2_000);
    Query both =
        new BooleanQuery.Builder()
            .add(text, BooleanClause.Occur.MUST)
            .add(near, BooleanClause.Occur.SHOULD)
            .build();
    System.out.println("BM25 plus nearness to Hyde Park:");
    Catalogue.printByScore(searcher, both);
  }

  private static void add(Catalogue sights, String name, double latitude, double longitude)
      throws IOException {
    sights.add(
        name,
        new TextField("name", name, Field.Store.NO),
        new MetricField("place", METRES, new LatLon(latitude, longitude)));
  }
}
