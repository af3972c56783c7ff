package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexOutput;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.HeapLayout;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.graph.Tables;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/**
 * LAESA: a table of pivots with no tree above it. Each row is a point's sphere around each pivot.
 */
public record Laesa(int pivots) implements HeapLayout {
  private static final int BUCKET_SIZE = 512;

  @Override
  public TableBuilder table(EncodedMetric metric, Values values, IndexOutput data)
      throws IOException {
    return Tables.pivots(metric, values, pivots);
  }

  @Override
  public Node build(Group group) throws IOException {
    List<Edge> edges = new ArrayList<>();
    for (int start = 0; start < group.size(); start += BUCKET_SIZE) {
      Group rows = group.range(start, Math.min(group.size(), start + BUCKET_SIZE));
      edges.add(new Edge(rows.bucket(), List.of()));
    }
    return group.graph().ambits(edges);
  }
}
