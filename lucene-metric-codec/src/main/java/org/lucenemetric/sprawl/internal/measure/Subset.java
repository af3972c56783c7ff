package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;

/** Some of a segment's documents, which can list their points. It can be read once. */
public interface Subset {
  /** Returns about how many documents there are. */
  long size();

  /** Adds the point of each value of each accepted document to a queue, and flushes that. */
  void addTo(PointQueue queue, LongValues pointOfOrd, @Nullable Bits accepted) throws IOException;
}
