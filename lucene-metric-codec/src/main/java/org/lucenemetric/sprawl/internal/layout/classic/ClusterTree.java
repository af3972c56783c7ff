package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Cuts;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Tree;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;

/** A tree that gives each point to the nearest of a few centres. Kinds differ in their regions. */
interface ClusterTree extends Tree {

  /** Returns the most centres in a node. */
  int arity();

  /** Returns the region of the points that are nearer to a centre than to its rivals. */
  List<AmbitRow> region(Group points, Focus centre, List<Focus> rivals);

  @Override
  default int distancesHeld() {
    return arity();
  }

  @Override
  default List<Cell> split(Group group, int depth) throws IOException {
    List<Cuts.Cluster> clusters = Cuts.clusters(group, children(group, arity()));
    List<Cell> cells = new ArrayList<>();
    for (Cuts.Cluster cluster : clusters) {
      Group points = cluster.points();
      cells.add(new Cell(points, region(points, cluster.centre(), cluster.rivals(clusters))));
    }
    return cells;
  }
}
