package org.lucenemetric.metric;

import java.util.function.ToDoubleBiFunction;

/** A user's metric over numbers, for tests to bend. */
public class NumberMetric implements Metric<Double> {
  private final String name;
  private final ToDoubleBiFunction<Double, Double> distance;

  NumberMetric(String name, ToDoubleBiFunction<Double, Double> distance) {
    this.name = name;
    this.distance = distance;
  }

  NumberMetric(String name) {
    this(name, (a, b) -> Math.abs(a - b));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double distance(Double a, Double b) {
    return distance.applyAsDouble(a, b);
  }

  @Override
  public Double parse(String text) {
    return Double.valueOf(text);
  }

  @Override
  public String format(Double value) {
    return value.toString();
  }
}
