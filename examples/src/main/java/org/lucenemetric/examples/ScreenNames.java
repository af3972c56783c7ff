package org.lucenemetric.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricRangeQuery;

/** Screens customers against a watch list of made-up names, whatever the order of their words. */
public final class ScreenNames {
  private static final Metric<String> NAMES = Metrics.levenshteinWords();

  private ScreenNames() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Catalogue watchList = new Catalogue();
    add(watchList, "Velmar Brindle");
    add(watchList, "Selma Grindley");
    add(watchList, "Toska O'Quarrin", "Tess Quarrin");
    IndexSearcher searcher = watchList.open();

    for (String customer :
        List.of("BRINDLE, Velmer", "OQuarrin Toska", "Quarin, Tess", "Ana Brindle")) {
      // The search is exact, so a customer with no hit is less than 80% like every listed name.
      Query similar = MetricRangeQuery.minSimilarity("name", NAMES, customer, 0.8);
      System.out.println(customer + ":");
      Catalogue.printByDistance(searcher, similar, new MetricDistance("name", NAMES, customer));
    }
  }

  /** An entry's aliases are further values of the same field, and the nearest one counts. */
  private static void add(Catalogue watchList, String... names) throws IOException {
    watchList.add(
        names[0],
        Arrays.stream(names)
            .map(name -> new MetricField("name", NAMES, name))
            .toArray(Field[]::new));
  }
}
