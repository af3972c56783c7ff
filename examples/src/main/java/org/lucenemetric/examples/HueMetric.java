package org.lucenemetric.examples;

import org.lucenemetric.metric.Metric;

/**
 * Degrees apart on the colour wheel. It is listed in {@code
 * META-INF/services/org.lucenemetric.metric.Metric}, so that an index can find it by name.
 */
public final class HueMetric implements Metric<Integer> {
  @Override
  public String name() {
    return "hue";
  }

  @Override
  public double distance(Integer a, Integer b) {
    int apart = Math.floorMod(a - b, 360);
    return Math.min(apart, 360 - apart);
  }

  @Override
  public Integer parse(String text) {
    return Integer.valueOf(text);
  }

  @Override
  public String format(Integer hue) {
    return Integer.toString(Math.floorMod(hue, 360));
  }
}
