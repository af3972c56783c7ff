package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Sample;
import org.lucenemetric.sprawl.internal.build.Tree;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.graph.Priority;

/**
 * The AESA family: every point can eliminate every other. That is quadratic, so it holds within
 * cliques, which are the leaves of a vantage-point tree.
 *
 * @param pivots how many far-flung points a search measures before it follows the priority
 */
public record Aesa(int leafSize, Priority priority, int pivots) implements Tree {

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    return Tree.shells(group, Sample.vantagePoint(group), 2);
  }

  @Override
  public Node leaf(Group group) throws IOException {
    // The points come sorted by distance from the parent's focus, so the last is on the rim.
    group.swap(0, group.size() - 1);
    for (int chosen = 1; chosen < Math.min(pivots, group.size()); chosen++) {
      group.measure(group.ord(chosen - 1));
      group.swap(chosen, farthest(group, chosen));
    }
    return group.clique(priority, pivots);
  }

  /** Returns the index, from the given one on, of the point farthest from its nearest focus. */
  private static int farthest(Group group, int start) {
    List<Focus> foci = group.foci();
    int best = start;
    double greatest = 0;
    for (int i = start; i < group.size(); i++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (Focus focus : foci) {
        nearest = Math.min(nearest, group.distance(focus, i));
      }
      best = nearest > greatest ? i : best;
      greatest = Math.max(greatest, nearest);
    }
    return best;
  }
}
