package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Cuts;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Sample;
import org.lucenemetric.sprawl.internal.build.Tree;

/**
 * The Burkhard-Keller tree: a shell for each distance from a centre. Where there are more distances
 * than the arity, as with any continuous metric, it takes shells of equal width.
 */
public record BkTree(int arity, int leafSize) implements Tree {

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    Focus centre = Sample.vantagePoint(group);
    double[] distances = group.sortBy(centre);
    if (Arrays.stream(distances).distinct().limit(arity + 1L).count() > arity) {
      double greatest = distances[distances.length - 1];
      int shells = children(group, arity);
      Arrays.setAll(distances, i -> Math.min(shells - 1, (int) (distances[i] / greatest * shells)));
    }
    return Tree.inShells(Cuts.byKey(group, distances), centre);
  }
}
