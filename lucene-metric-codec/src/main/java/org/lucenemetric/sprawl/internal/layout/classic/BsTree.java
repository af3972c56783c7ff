package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Cuts;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Tree;

/** The bisector tree: two centres, each with a ball around the points that are nearer to it. */
public record BsTree(int leafSize) implements Tree {

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    return Cuts.clusters(group, 2).stream()
        .map(
            cluster -> new Cell(cluster.points(), List.of(cluster.points().ball(cluster.centre()))))
        .toList();
  }
}
