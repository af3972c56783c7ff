package org.lucenemetric.search.internal.range;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.sprawl.internal.measure.HitCollector;

/**
 * Walks a segment for the hits of a scored range, but gives up if the range turns out to be {@link
 * SegmentPlan#isWide wide}. Whoever asked may then want only a few of its documents.
 */
final class HitFinder implements HitCollector {
  /** The width is sampled only after so many hits, so that a narrow range never pays for it. */
  private static final int HITS_BEFORE_SAMPLING = 256;

  private final SegmentPlan plan;
  private final double radius;
  private final Hits hits = new Hits();
  private boolean wide;

  private HitFinder(SegmentPlan plan, double radius) {
    this.plan = plan;
    this.radius = radius;
  }

  /** Returns the sorted hits, or null if the range is wide or the budget runs out. */
  static @Nullable Hits findUnlessWide(SegmentPlan plan, double radius, double budget)
      throws IOException {
    if (radius == Double.POSITIVE_INFINITY
        && plan.segment().field().docCount() >= HITS_BEFORE_SAMPLING) {
      return null;
    }
    HitFinder finder = new HitFinder(plan, radius);
    if (!plan.walk(finder, budget) || finder.wide) {
      return null;
    }
    finder.hits.sort();
    return finder.hits;
  }

  @Override
  public Goal goal() {
    return Goal.DISTANCES;
  }

  // No distance is below 0, so a limit below 0 ends the walk.
  @Override
  public double limit() {
    return wide ? -Double.MIN_VALUE : radius;
  }

  @Override
  public @Nullable Bits accepted() {
    return null;
  }

  @Override
  public void collect(int doc, double remoteness) throws IOException {
    hits.add(doc, remoteness);
    if (hits.size() == HITS_BEFORE_SAMPLING) {
      wide = plan.isWide(radius);
    }
  }

  @Override
  public void poll() throws IOException {
    plan.segment().poll();
  }
}
