package org.lucenemetric.examples;

import java.io.IOException;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;

/** Finds the names nearest to a misspelt one, everywhere and then in one country. */
public final class MisspeltNames {
  private static final Metric<String> EDITS = Metrics.damerauFolded();

  private MisspeltNames() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Catalogue cities = new Catalogue();
    add(cities, "NO", "Bergen", "Drammen", "Oslo", "Trondheim");
    add(cities, "DE", "Berlin", "Bremen", "Dresden", "Mannheim");
    add(cities, "CH", "Bern", "Basel");
    IndexSearcher searcher = cities.open();

    String typed = "BREGEN";
    MetricDistance edits = new MetricDistance("name", EDITS, typed);
    System.out.println("Within two edits:");
    Catalogue.printByDistance(searcher, new MetricRangeQuery("name", EDITS, typed, 2), edits);

    // The filter applies during the search, so there are two hits however far away they are.
    Query inNorway = new TermQuery(new Term("country", "NO"));
    System.out.println("The two nearest in Norway:");
    Catalogue.printByDistance(
        searcher, new MetricKnnQuery("name", EDITS, typed, 2, inNorway), edits);
  }

  private static void add(Catalogue cities, String country, String... names) throws IOException {
    for (String name : names) {
      cities.add(
          name,
          new MetricField("name", EDITS, name),
          new StringField("country", country, Field.Store.NO));
    }
  }
}
