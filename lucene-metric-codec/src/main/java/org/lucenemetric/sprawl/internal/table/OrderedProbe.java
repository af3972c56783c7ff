package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;

/**
 * A probe of a table whose distances are whole numbers, and whose buckets have their points in the
 * order of their first documents. The points that can still win a tie are then the first few.
 */
public interface OrderedProbe extends Probe {

  /** As {@link #select}, but among so many first rows, and cheaper in proportion. */
  void selectFirst(int wanted, long position, int count, double limit, Selection selection)
      throws IOException;

  @Override
  default void select(long position, int count, double limit, Selection selection)
      throws IOException {
    selectFirst(count, position, count, limit, selection);
  }
}
