package org.lucenemetric.sprawl.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.sprawl.internal.AmbitRow;

/**
 * A tree of Voronoi cells: a half-space against each other centre. With two centres it is the
 * generalised hyperplane tree. Half-spaces bound no distance from above, which a query with a
 * negative weight needs, so each cell also has its covering ball.
 */
record VoronoiTree(int arity, int leafSize) implements Tree {

  @Override
  public int distancesHeld() {
    return arity;
  }

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    List<Cuts.Cluster> clusters = Cuts.clusters(group, children(group, arity));
    List<Cell> cells = new ArrayList<>();
    for (Cuts.Cluster cluster : clusters) {
      Group points = cluster.points();
      List<AmbitRow> region = new ArrayList<>(List.of(points.ball(cluster.centre())));
      for (Focus rival : cluster.rivals(clusters)) {
        region.add(points.row(List.of(cluster.centre(), rival), new float[] {1, -1}, 1));
      }
      cells.add(new Cell(points, region));
    }
    return cells;
  }
}
