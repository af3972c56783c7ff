package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Sample;
import org.lucenemetric.sprawl.internal.build.Tree;

/**
 * The vantage-point tree: a ball that holds half the points, and its complement, each with radii
 * tight around its own points. A greater arity puts shells between the two.
 */
public record VpTree(int arity, int leafSize) implements Tree {

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    return Tree.shells(group, Sample.vantagePoint(group), children(group, arity));
  }
}
