package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lucenemetric.sprawl.internal.build.Cuts;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Tree;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;

/**
 * The M-tree, loaded in bulk: a ball around each child's centre, and the parent filter as a shell
 * around the parent's. A search tries the shell first, as it has measured that focus already.
 *
 * <p>With pivots it is the PM-tree: they are lazy parents of every region, which they cut.
 */
public record MTree(int arity, int sharedPivots, int leafSize) implements Tree {

  @Override
  public int distancesHeld() {
    return arity + sharedPivots;
  }

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    List<Focus> pivots = new ArrayList<>();
    for (int i = 0; i < sharedPivots; i++) {
      pivots.add(group.measure(group.pivot(i)));
    }
    List<Focus> pivotsAndParent = group.foci();
    List<Cell> cells = new ArrayList<>();
    for (Cuts.Cluster cluster : Cuts.clusters(group, children(group, arity))) {
      Group points = cluster.points();
      List<AmbitRow> region = new ArrayList<>();
      pivotsAndParent.forEach(focus -> region.add(points.shell(focus)));
      region.add(points.ball(cluster.centre()));
      points.inherit(
          Stream.concat(pivots.stream(), Stream.of(cluster.centre())).distinct().toList());
      cells.add(new Cell(points, region));
    }
    return cells;
  }
}
