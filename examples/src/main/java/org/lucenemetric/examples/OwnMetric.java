package org.lucenemetric.examples;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.MetricCheck;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;

/** Checks a metric of one's own, {@link HueMetric}, and searches by it. */
public final class OwnMetric {
  private OwnMetric() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Metric<Integer> hue = new HueMetric();

    // A distance that breaks the triangle inequality would lose hits, so try it on a sample first.
    List<Integer> sample = List.of(0, 1, 90, 179, 180, 181, 270, 359);
    System.out.println(
        MetricCheck.findViolation(hue, sample)
            .map(MetricCheck.Violation::message)
            .orElse("No axiom is broken."));

    Catalogue colours = new Catalogue();
    colours.add("red", new MetricField("hue", hue, 0));
    colours.add("yellow", new MetricField("hue", hue, 60));
    colours.add("green", new MetricField("hue", hue, 120));
    colours.add("blue", new MetricField("hue", hue, 240));
    colours.add("magenta", new MetricField("hue", hue, 300));

    Query nearest = new MetricKnnQuery("hue", hue, 350, 3);
    Catalogue.printByDistance(colours.open(), nearest, new MetricDistance("hue", hue, 350));
  }
}
