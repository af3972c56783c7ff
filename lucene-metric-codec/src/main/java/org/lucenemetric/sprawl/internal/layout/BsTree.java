package org.lucenemetric.sprawl.internal.layout;

import java.io.IOException;
import java.util.List;

/** The bisector tree: two centres, each with a ball around the points that are nearer to it. */
record BsTree(int leafSize) implements Tree {

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    return Cuts.clusters(group, 2).stream()
        .map(
            cluster -> new Cell(cluster.points(), List.of(cluster.points().ball(cluster.centre()))))
        .toList();
  }
}
