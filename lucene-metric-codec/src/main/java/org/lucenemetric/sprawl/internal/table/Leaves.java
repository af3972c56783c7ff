package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;

/** A way to search the buckets that a walk comes to. The plan picks one for a segment. */
public interface Leaves {
  /** Takes a bucket, with a lower bound on its points. It may put some of the work off. */
  void add(long bucket, double bound) throws IOException;

  /** Does the work that was put off, as far as its bound is at most as given. */
  void catchUp(double maxBound) throws IOException;
}
