package org.lucenemetric.sprawl.internal.layout;

import java.io.IOException;
import java.util.List;

/**
 * The vantage-point tree: a ball that holds half the points, and its complement, each with radii
 * tight around its own points. A greater arity puts shells between the two.
 */
record VpTree(int arity, int leafSize) implements Tree {

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    return Tree.shells(group, Sample.vantagePoint(group), children(group, arity));
  }
}
