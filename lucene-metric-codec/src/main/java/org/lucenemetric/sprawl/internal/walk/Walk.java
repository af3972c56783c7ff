package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Documents;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.root.RootCursor;
import org.lucenemetric.sprawl.internal.table.Leaves;

/**
 * The one search, for every layout and every query. It reads as one line: the {@link Plan} picks a
 * root, the root leads to {@link Leaves}, the table rules out most of their points, and the {@link
 * Candidates} that are left are measured and their {@link Documents} collected.
 */
public final class Walk {
  /** Hears of the walk through the tree, so that a person can be shown it. */
  public interface Listener {
    /** Hears nothing. */
    Listener NONE = new Listener() {};

    /** Takes the lower bound that an edge gives on the node that it leads to. */
    default void bounds(long node, double minRemoteness) {}

    /** Hears that a node is about to be opened, while points of earlier ones may be waiting. */
    default void opens(long node, Candidates waiting) throws IOException {}
  }

  private Walk() {}

  /** Gives the collector every accepted document that has a value within its limit. */
  public static void run(
      SprawlMeta meta,
      IndexInput data,
      Measurer measurer,
      HitCollector collector,
      Listener listener)
      throws IOException {
    Plan plan = new Plan(meta, data, measurer, collector);
    Limit limit = plan.candidates.limit();
    RootCursor root = plan.root();
    while (root.minUnreached() <= Math.min(limit.get(), Double.MAX_VALUE)) {
      if (!root.advance()) {
        plan.tree().run(root.minUnreached(), listener);
        break;
      }
    }
    plan.candidates.flush();
  }
}
