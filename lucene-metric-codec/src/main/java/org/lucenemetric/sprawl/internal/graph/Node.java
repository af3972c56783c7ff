package org.lucenemetric.sprawl.internal.graph;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.build.GraphWriter;

/** A node that a {@link GraphWriter} has written, for later nodes to lead to. */
public final class Node {
  public final long ref;

  /** The first point below this node. */
  public final int first;

  /** The number of points below it, or 0 unless they form a run that only it leads to. */
  public final int count;

  /** The box that covers those points, if there is one. */
  public final long @Nullable [] box;

  public Node(long ref, int first, int count, long @Nullable [] box) {
    this.ref = ref;
    this.first = first;
    this.count = count;
    this.box = box;
  }

  /**
   * Returns the form of this node that several edges may lead to. A search opens it once, and no
   * region above it counts as covering.
   */
  public Node shared() {
    return new Node(ref | NodeRefs.SHARED, 0, 0, null);
  }
}
