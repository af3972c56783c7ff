package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import org.apache.lucene.store.IndexOutput;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.NoTable;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/**
 * How one layout builds. Implementations are immutable, and build the same from the same values.
 */
public interface LayoutBuilder {

  /** Fits the table whose rows the buckets will hold. */
  default TableBuilder table(EncodedMetric metric, Values values, IndexOutput data)
      throws IOException {
    return NoTable.INSTANCE;
  }

  /**
   * Writes a graph that holds every value, of which there is at least one, and returns its root.
   */
  Node build(GraphWriter graph) throws IOException;
}
