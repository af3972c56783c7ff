package org.lucenemetric.search;

import java.util.concurrent.atomic.LongAdder;

/** The counters behind a {@code SearchStats}, which says what each means. Thread-safe. */
record WorkCounts(
    LongAdder distanceCalls,
    LongAdder segmentsWalked,
    LongAdder segmentsScanned,
    LongAdder segmentsVerified) {
  /** Creates counters at zero. */
  WorkCounts() {
    this(new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder());
  }
}
