package org.lucenemetric.sprawl.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.sprawl.internal.AmbitRow;

/** The geometric near-neighbour access tree: each cluster is cut by a shell around every centre. */
record Gnat(int arity, int leafSize) implements Tree {

  @Override
  public int distancesHeld() {
    return arity;
  }

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    List<Cuts.Cluster> clusters = Cuts.clusters(group, children(group, arity));
    List<Cell> cells = new ArrayList<>();
    for (Cuts.Cluster cluster : clusters) {
      // Its own centre goes first: of those not yet measured, it is likeliest to rule it out.
      List<AmbitRow> region = new ArrayList<>(List.of(cluster.points().shell(cluster.centre())));
      cluster.rivals(clusters).forEach(rival -> region.add(cluster.points().shell(rival)));
      cells.add(new Cell(cluster.points(), region));
    }
    return cells;
  }
}
