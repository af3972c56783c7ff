package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;

/**
 * How far one search of a segment still has to look, and how much more work it may do. It holds a
 * copy of what the collector last said, because inner loops ask very often. One thread only.
 */
public final class Limit {
  private static final int STEPS_BETWEEN_POLLS = 16;

  /** Ends a walk that has used up its budget. The walk catches it, so it has no stack trace. */
  public static final class OverBudget extends RuntimeException {
    private static final long serialVersionUID = 1;

    private OverBudget() {
      super(null, null, false, false);
    }
  }

  private final HitCollector collector;
  private final Measurer measurer;
  private final boolean needsRemoteness;
  private final boolean shrinks;

  /** The measurer's total cost at which the budget is used up. */
  private final double maxSpent;

  private double greatest;
  private int lastWantedTie;
  private int steps;

  // The cost of a value, and the limit at which it was last worked out.
  private double valueCost;
  private double pricedLimit = Double.NaN;

  /** Starts at the collector's present limit, with no budget to keep to. */
  public Limit(HitCollector collector, Measurer measurer) {
    this(collector, measurer, Double.POSITIVE_INFINITY);
  }

  /** Starts at the collector's present limit, with a budget in the nanoseconds of {@link Costs}. */
  public Limit(HitCollector collector, Measurer measurer, double budget) {
    this.collector = collector;
    this.measurer = measurer;
    this.needsRemoteness = collector.goal() != Goal.MATCHES || measurer.target().testsValues();
    this.shrinks = collector.goal() == Goal.NEAREST;
    this.maxSpent = measurer.spent() + budget;
    update();
  }

  /** Asks the collector again, as is due whenever it has been given a hit. */
  public void update() {
    greatest = measurer.reach(collector.limit());
    lastWantedTie = collector.lastWantedTie();
    if (lastWantedTie < 0) {
      greatest = Math.nextDown(greatest);
      lastWantedTie = Integer.MAX_VALUE;
    }
  }

  /** Returns the greatest remoteness still wanted, of any document. */
  public double get() {
    return greatest;
  }

  /** Returns the greatest remoteness still wanted of one document: a late one cannot win a tie. */
  public double forDoc(int doc) {
    return doc > lastWantedTie ? Math.nextDown(greatest) : greatest;
  }

  /** Returns whether every remoteness is still wanted, as it is until k hits have been found. */
  public boolean isInfinite() {
    return greatest == Double.POSITIVE_INFINITY;
  }

  /** Returns whether hits lower the limit, so that it pays to find near ones first. */
  public boolean shrinks() {
    return shrinks;
  }

  /** Returns whether a point that is surely within the limit can be reported with no distance. */
  public boolean canSkipMeasuring() {
    return !needsRemoteness;
  }

  /** Returns the cost of fetching and measuring one value, at the present limit. */
  public double valueCost() {
    if (pricedLimit != greatest) {
      pricedLimit = greatest;
      valueCost = measurer.valueCost(greatest);
    }
    return valueCost;
  }

  /** Returns how much of the budget is left. */
  public double budgetLeft() {
    return maxSpent - measurer.spent();
  }

  /**
   * Counts a small step of work. Now and then it lets the collector stop or narrow the search.
   *
   * @param cost the step's cost, in the nanoseconds of {@link Costs}
   * @throws OverBudget if that is more than is left of the budget
   */
  public void step(double cost) throws IOException {
    measurer.spend(cost);
    if (measurer.spent() > maxSpent) {
      throw new OverBudget();
    }
    if (++steps % STEPS_BETWEEN_POLLS == 0) {
      collector.poll();
      update();
    }
  }
}
