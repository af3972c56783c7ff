package org.lucenemetric.search.internal;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import org.lucenemetric.metric.internal.Costs;

/**
 * The counters behind a {@code SearchStats}, which says what the others mean. Thread-safe.
 *
 * @param cost the work done, in the nanoseconds of {@link Costs}
 */
public record WorkCounts(
    LongAdder distanceCalls,
    LongAdder segmentsWalked,
    LongAdder segmentsScanned,
    LongAdder segmentsVerified,
    DoubleAdder cost) {
  /** Creates counters at zero. */
  public WorkCounts() {
    this(new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder(), new DoubleAdder());
  }
}
