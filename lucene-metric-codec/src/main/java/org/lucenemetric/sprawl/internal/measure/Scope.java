package org.lucenemetric.sprawl.internal.measure;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;

/**
 * What one walk may do.
 *
 * @param budget the most that it may cost before it gives up, in the nanoseconds of {@link Costs}
 * @param ways the ways from which it takes the cheapest
 * @param subset documents among which are all that the collector accepts, or null if none are known
 * @param firstPoint the walk reports no point below this one
 * @param claims takes the first point of a leaf, and says whether this walk is to search that leaf.
 *     Walks on several threads share one search by giving each leaf to the first that asks.
 */
public record Scope(
    double budget, Set<Way> ways, @Nullable Subset subset, int firstPoint, IntPredicate claims) {
  /** Every point, in any way and at any cost. */
  public static final Scope UNLIMITED =
      new Scope(Double.POSITIVE_INFINITY, EnumSet.allOf(Way.class), null, 0, leaf -> true);

  /** Returns a copy with another budget. */
  public Scope within(double newBudget) {
    return new Scope(newBudget, ways, subset, firstPoint, claims);
  }

  /** Returns a copy that may take only the given way, if the segment has it. */
  public Scope by(Way way) {
    return new Scope(budget, EnumSet.of(way), subset, firstPoint, claims);
  }

  /** Returns a copy for a search among some documents. */
  public Scope among(Subset docs) {
    return new Scope(budget, ways, docs, firstPoint, claims);
  }

  /** Returns a copy that leaves out the points below the given one. */
  public Scope from(int point) {
    return new Scope(budget, ways, subset, point, claims);
  }

  /** Returns a copy that searches only the leaves that it can claim. */
  public Scope sharing(IntPredicate newClaims) {
    return new Scope(budget, ways, subset, firstPoint, newClaims);
  }
}
