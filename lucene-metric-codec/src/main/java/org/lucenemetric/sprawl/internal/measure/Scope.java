package org.lucenemetric.sprawl.internal.measure;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;

/**
 * What one walk may do.
 *
 * @param budget the most that it may cost before it gives up, in the nanoseconds of {@link Costs}
 * @param ways the ways from which it takes the cheapest
 * @param subset documents among which are all that the collector accepts, or null if none are known
 */
public record Scope(double budget, Set<Way> ways, @Nullable DocSubset subset) {
  /** Any way, at any cost. */
  public static final Scope UNLIMITED =
      new Scope(Double.POSITIVE_INFINITY, Set.of(Way.values()), null);

  /** Returns a copy with another budget. */
  public Scope within(double newBudget) {
    return new Scope(newBudget, ways, subset);
  }

  /** Returns a copy for a search among some documents. */
  public Scope among(DocSubset docs) {
    return new Scope(budget, ways, docs);
  }
}
