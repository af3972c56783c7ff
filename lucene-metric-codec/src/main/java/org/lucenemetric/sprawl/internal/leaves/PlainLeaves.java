package org.lucenemetric.sprawl.internal.leaves;

import java.io.IOException;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.table.Leaves;

/** Searches buckets under a fixed limit, where order gains nothing: each in full, as it comes. */
public record PlainLeaves(BucketReader buckets, Candidates candidates) implements Leaves {
  @Override
  public void add(long bucket, double bound) throws IOException {
    buckets.select(bucket);
    buckets.addTo(candidates);
  }

  @Override
  public void catchUp(double maxBound) {}
}
