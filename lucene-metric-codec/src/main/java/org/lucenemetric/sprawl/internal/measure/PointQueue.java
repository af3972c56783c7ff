package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;

/** Takes points that are to be measured, and may gather several before it deals with any. */
public interface PointQueue {
  /** Stands for all the documents of a point. No document is lower, so it never loses a tie. */
  int ANY_DOC = 0;

  /** Has a point measured for one of its documents, by the next {@link #flush} at the latest. */
  void add(int point, int doc) throws IOException;

  /** Deals with every point that has been added. */
  void flush() throws IOException;
}
