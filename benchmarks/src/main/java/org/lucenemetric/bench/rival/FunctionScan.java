package org.lucenemetric.bench.rival;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A loop that calls a distance function on every value, all decoded and on the heap.
 *
 * @param from prepares to measure from a query
 * @param <T> the type of the values
 */
public record FunctionScan<T>(List<T> values, Function<T, ToDoubleFunction<T>> from) {
  /** Finds every value within the radius. */
  public Finder<T> within(double radius) {
    return query -> {
      ToDoubleFunction<T> distance = from.apply(query);
      Hits hits = new Hits();
      for (int doc = 0; doc < values.size(); doc++) {
        if (distance.applyAsDouble(values.get(doc)) <= radius) {
          hits.collect(doc);
        }
      }
      return hits.docs();
    };
  }

  /** Finds the k nearest values. */
  public Finder<T> nearest(int k) {
    return query -> {
      ToDoubleFunction<T> distance = from.apply(query);
      Nearest nearest = new Nearest(k);
      for (int doc = 0; doc < values.size(); doc++) {
        nearest.offer(doc, (float) distance.applyAsDouble(values.get(doc)));
      }
      return nearest.docs();
    };
  }
}
