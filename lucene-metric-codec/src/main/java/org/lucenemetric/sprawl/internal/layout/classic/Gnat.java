package org.lucenemetric.sprawl.internal.layout.classic;

import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;

/** The geometric near-neighbour access tree: each cluster is cut by a shell around every centre. */
public record Gnat(int arity, int leafSize) implements ClusterTree {

  @Override
  public List<AmbitRow> region(Group points, Focus centre, List<Focus> rivals) {
    // The shell around the cluster's own centre goes first, as it is the likeliest to rule the
    // cluster out.
    List<AmbitRow> region = new ArrayList<>(List.of(points.shell(centre)));
    rivals.forEach(rival -> region.add(points.shell(rival)));
    return region;
  }
}
