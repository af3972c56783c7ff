package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.table.pivot.PivotSelector;

/**
 * A layout that builds on the heap. It takes a large segment in parts, about half a million points
 * at a time, and hangs them under one root; a search enters every part.
 */
public interface HeapLayout extends LayoutBuilder {

  /** Writes a graph that holds the group's points, and returns its root. */
  Node build(Group group) throws IOException;

  /**
   * Returns about how many distances a build holds for each point. The more it holds, the fewer
   * points fit in a part.
   */
  default int distancesHeld() {
    return 1;
  }

  /** Returns how many pivots to choose for the whole segment, for {@link Group#pivot}. */
  default int sharedPivots() {
    return 0;
  }

  @Override
  default Node build(GraphWriter graph) throws IOException {
    int size = graph.values().size();
    int[] pivots =
        sharedPivots() == 0
            ? new int[0]
            : new PivotSelector(graph.metric(), graph.values(), sharedPivots()).select();
    Group.Source source = new Group.Source(graph, pivots, new Random(size));
    int partSize = Math.max(128, graph.scratch().budget() / Math.max(32, 4 * distancesHeld()));
    long parts = (size - 1L) / partSize + 1;
    List<Edge> edges = new ArrayList<>();
    for (long part = 0; part < parts; part++) {
      IntStream ords =
          IntStream.range((int) (part * size / parts), (int) ((part + 1) * size / parts));
      edges.add(new Edge(build(new Group(source, ords.toArray())), List.of()));
    }
    return parts == 1 ? edges.get(0).child() : graph.ambits(edges);
  }
}
