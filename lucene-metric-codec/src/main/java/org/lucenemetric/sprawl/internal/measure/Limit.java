package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;

/**
 * How far one search of a segment still has to look. It holds a copy of what the collector last
 * said, because inner loops ask very often. One thread only.
 */
public final class Limit {
  private static final int STEPS_BETWEEN_POLLS = 16;

  private final HitCollector collector;
  private final boolean needsRemoteness;
  private double greatest;
  private int lastWantedTie;
  private int steps;

  /** Starts at the collector's present limit. */
  public Limit(HitCollector collector, Target target) {
    this.collector = collector;
    this.needsRemoteness = collector.goal() != Goal.MATCHES || target.testsValues();
    update();
  }

  /** Asks the collector again, as is due whenever it has been given a hit. */
  void update() {
    greatest = collector.limit();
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

  /** Returns whether a point that is surely within the limit can be reported with no distance. */
  public boolean canSkipMeasuring() {
    return !needsRemoteness;
  }

  /** Counts a small step of work. Now and then it lets the collector stop or narrow the search. */
  public void step() throws IOException {
    if (++steps % STEPS_BETWEEN_POLLS == 0) {
      collector.poll();
      update();
    }
  }
}
