package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Tree;

/** The fixed-queries tree: shells around a centre that all nodes of a level share. */
public record FqTree(int arity, int leafSize) implements Tree {

  @Override
  public int sharedPivots() {
    return 32;
  }

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    return Tree.shells(group, group.measure(group.pivot(depth)), children(group, arity));
  }
}
