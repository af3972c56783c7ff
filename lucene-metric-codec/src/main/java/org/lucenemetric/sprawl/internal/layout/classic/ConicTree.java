package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Cuts;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Sample;
import org.lucenemetric.sprawl.internal.build.Tree;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;

/**
 * A tree that halves its points by the sum of their distances to two foci, which is an ellipse, or
 * by the difference, which is a hyperbola.
 *
 * @param sign the weight of the second focus
 */
public record ConicTree(float sign, int leafSize) implements Tree {
  public static final float ELLIPSE = 1;
  public static final float HYPERBOLA = -1;

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    int[] pair = new Sample(group, 2).pair(sign);
    List<Focus> foci = List.of(group.measure(pair[0]), group.measure(pair[1]));
    double[] keys =
        group.sortBy(i -> group.distance(foci.get(0), i) + sign * group.distance(foci.get(1), i));
    List<Cell> cells = new ArrayList<>();
    for (Group points : Cuts.even(group, keys, 2)) {
      AmbitRow conic = points.row(foci, new float[] {1, sign}, 1);
      // A hyperbola is unbounded, so each side also has a ball around its own focus.
      cells.add(
          new Cell(
              points,
              sign == ELLIPSE
                  ? List.of(conic)
                  : List.of(points.ball(foci.get(cells.size())), conic)));
    }
    return cells;
  }
}
