package org.lucenemetric.sprawl.internal.walk;

import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.measure.HitCollector;

/** A collector that keeps nothing, for those who use a walk's bounds and not its hits. */
record FixedLimit(double limit, Goal goal) implements HitCollector {
  @Override
  public @Nullable Bits accepted() {
    return null;
  }

  @Override
  public void collect(int doc, double remoteness) {}

  @Override
  public void poll() {}
}
