package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/**
 * A further way into a segment, beside the root of its tree. It leads a query to the points that
 * may be near it a few at a time, and bounds all those that it has not led to yet.
 */
public interface Root {
  /** Writes the root's kind and parameters. */
  void writeMeta(DataOutput meta) throws IOException;

  /** Returns a few words that say what the root lists. */
  String describe();

  /**
   * Prepares to look for the points near an encoded value, and reads nothing yet.
   *
   * @param data the whole file, which the cursor moves
   * @param goal whether the limit is fixed, or will shrink as candidates are measured
   */
  RootCursor open(byte[] centre, IndexInput data, Candidates candidates, Goal goal)
      throws IOException;

  /** Returns a point that a search through this root could miss, or -1 if there is none. */
  int findMisplaced(IndexInput data, ValueArray.Reader values) throws IOException;
}
