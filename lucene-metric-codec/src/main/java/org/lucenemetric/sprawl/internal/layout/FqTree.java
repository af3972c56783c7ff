package org.lucenemetric.sprawl.internal.layout;

import java.io.IOException;
import java.util.List;

/** The fixed-queries tree: shells around a centre that all nodes of a level share. */
record FqTree(int arity, int leafSize) implements Tree {

  @Override
  public int sharedPivots() {
    return 32;
  }

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    return Tree.shells(group, group.measure(group.pivot(depth)), children(group, arity));
  }
}
