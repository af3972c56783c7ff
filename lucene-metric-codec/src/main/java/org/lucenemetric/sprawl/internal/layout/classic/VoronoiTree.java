package org.lucenemetric.sprawl.internal.layout.classic;

import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;

/**
 * A tree of Voronoi cells: a half-space against each other centre. With two centres it is the
 * generalised hyperplane tree. Half-spaces bound no distance from above, which a query with a
 * negative weight needs, so each cell also has its covering ball.
 */
public record VoronoiTree(int arity, int leafSize) implements ClusterTree {

  @Override
  public List<AmbitRow> region(Group points, Focus centre, List<Focus> rivals) {
    List<AmbitRow> region = new ArrayList<>(List.of(points.ball(centre)));
    rivals.forEach(rival -> region.add(points.row(List.of(centre, rival), new float[] {1, -1}, 1)));
    return region;
  }
}
