package org.lucenemetric.sprawl.internal.layout;

import java.io.IOException;
import org.apache.lucene.store.IndexOutput;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.build.GraphWriter;
import org.lucenemetric.sprawl.internal.build.LayoutBuilder;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.graph.Tables;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/**
 * The default layout: a tree of boxes over a table.
 *
 * @param pivots the size of a pivot table to use whatever the metric; 0 for the table that suits it
 */
record AutoLayout(int pivots) implements LayoutBuilder {

  @Override
  public TableBuilder table(EncodedMetric metric, Values values, IndexOutput data)
      throws IOException {
    return pivots == 0 ? Tables.best(metric, values, data) : Tables.pivots(metric, values, pivots);
  }

  @Override
  public Node build(GraphWriter graph) throws IOException {
    return BoxTree.build(graph, graph.table().bucketSize());
  }
}
