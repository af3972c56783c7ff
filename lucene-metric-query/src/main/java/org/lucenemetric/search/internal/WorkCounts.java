package org.lucenemetric.search.internal;

import java.util.concurrent.atomic.LongAdder;

/** The counters behind a {@code SearchStats}, which says what each means. Thread-safe. */
public record WorkCounts(
    LongAdder distanceCalls,
    LongAdder segmentsWalked,
    LongAdder segmentsScanned,
    LongAdder segmentsVerified) {
  /** Creates counters at zero. */
  public WorkCounts() {
    this(new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder());
  }
}
