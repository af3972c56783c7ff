package org.lucenemetric.cli;

import org.lucenemetric.metric.Metric;

/** Not a metric: as in TLSH, a difference of three steps costs double. */
public final class SteepMetric implements Metric<Integer> {
  @Override
  public String name() {
    return "steep";
  }

  @Override
  public double distance(Integer a, Integer b) {
    return Math.abs(a - b) == 3 ? 6 : Math.abs(a - b);
  }

  @Override
  public Integer parse(String text) {
    return Integer.valueOf(text);
  }

  @Override
  public String format(Integer value) {
    return value.toString();
  }
}
