package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Receives the documents that a walk finds, in no order, and tells the walk how far to look. */
public interface HitCollector {

  /** What a collector needs from a walk. */
  enum Goal {
    /** Every document within a fixed limit; the remoteness passed may be NaN. */
    MATCHES,
    /** Every document within a limit that shrinks seldom if ever, with its remoteness. */
    DISTANCES,
    /** The nearest documents: the limit shrinks, so the order of the walk matters. */
    NEAREST
  }

  /** Returns what this collector needs. */
  Goal goal();

  /**
   * Returns the greatest remoteness still wanted, inclusive. It never grows. A walk asks after each
   * point that it reports, and now and then in between.
   */
  double limit();

  /**
   * Returns the last document that is still wanted at exactly the limit last returned; negative if
   * none is. Where distances are whole numbers, most candidates can at best tie.
   */
  default int lastWantedTie() {
    return Integer.MAX_VALUE;
  }

  /**
   * Returns whether each point stands for itself as its only document. A join thus deals with a
   * value once, however many documents have it.
   */
  default boolean takesPoints() {
    return false;
  }

  /** Returns the documents that may be collected, or null for all. */
  @Nullable Bits accepted();

  /** Takes an accepted document, once or more for each of its values within the limit. */
  void collect(int doc, double remoteness) throws IOException;

  /** Called between small amounts of work; throw to stop the walk. */
  void poll() throws IOException;
}
