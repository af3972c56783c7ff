package org.lucenemetric.search.internal;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.measure.HitCollector;

/** Hands everything that a segment has within a fixed limit to a sink. */
public record RangeCollector(
    SegmentSearcher segment, Goal goal, double limit, @Nullable Bits accepted, Sink sink)
    implements HitCollector {

  /** Takes a document once or more for each of its values within the limit. */
  public interface Sink {
    /** Takes a hit; its remoteness is NaN if the goal let it go unmeasured. */
    void add(int doc, double remoteness);
  }

  @Override
  public void collect(int doc, double remoteness) {
    sink.add(doc, remoteness);
  }

  @Override
  public void poll() throws IOException {
    segment.poll();
  }
}
