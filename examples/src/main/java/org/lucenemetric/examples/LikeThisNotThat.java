package org.lucenemetric.examples;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricAmbitQuery;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;

/** Finds dishes that are like one and unlike another, by their sets of ingredients. */
public final class LikeThisNotThat {
  private static final Metric<Set<String>> JACCARD = Metrics.jaccard();

  private LikeThisNotThat() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Catalogue dishes = new Catalogue();
    add(dishes, "crepes", "flour egg milk butter");
    add(dishes, "omelette", "egg butter salt");
    add(dishes, "shortbread", "flour butter sugar");
    add(dishes, "meringue", "egg sugar");
    add(dishes, "bread", "flour water yeast salt");
    IndexSearcher searcher = dishes.open();

    Set<String> like = JACCARD.parse("flour egg milk butter salt");
    Set<String> unlike = JACCARD.parse("flour egg butter sugar");
    List<Set<String>> foci = List.of(like, unlike);

    System.out.println("Closer to pancakes than to pound cake, by that much:");
    Catalogue.printByDistance(
        searcher,
        MetricAmbitQuery.closerTo("ingredients", JACCARD, like, unlike),
        MetricDistance.weightedSum("ingredients", JACCARD, foci, new double[] {1, -1}));

    double[] weights = {1, -0.5};
    System.out.println("The best two, if being unlike pound cake counts half:");
    Catalogue.printByDistance(
        searcher,
        MetricKnnQuery.lowestSum("ingredients", JACCARD, foci, weights, 2, null),
        MetricDistance.weightedSum("ingredients", JACCARD, foci, weights));
  }

  private static void add(Catalogue dishes, String name, String ingredients) throws IOException {
    dishes.add(name, new MetricField("ingredients", JACCARD, JACCARD.parse(ingredients)));
  }
}
