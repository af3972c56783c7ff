package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.measure.Estimate;

/** One search's progress through a {@link Root}. */
public interface RootCursor {
  /** The cursor of a segment that has no root but its tree's. */
  RootCursor NONE =
      new RootCursor() {
        @Override
        public double minUnreached() {
          return Double.NEGATIVE_INFINITY;
        }

        @Override
        public boolean advance() {
          return false;
        }

        @Override
        public @Nullable Estimate estimate() {
          return null;
        }
      };

  /**
   * Returns a lower bound on every point that has not been added to the candidates or ruled out;
   * positive infinity if there is no such point.
   */
  double minUnreached();

  /**
   * Adds the next points to the candidates; or does nothing and returns false, if the tree is the
   * cheaper way to all that are left.
   */
  boolean advance() throws IOException;

  /** Estimates a search to the present limit, or returns null if the tree is the cheaper way. */
  @Nullable Estimate estimate() throws IOException;
}
