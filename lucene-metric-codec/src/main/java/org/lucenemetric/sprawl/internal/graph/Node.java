package org.lucenemetric.sprawl.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * A node that has been written, for later nodes to lead to.
 *
 * @param ref where it is, as {@link NodeRefs} packs that
 * @param first the first point below it
 * @param count the number of points below it, or 0 unless they form a run that only it leads to
 * @param box the box that covers those points, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // nodes are never compared
public record Node(long ref, int first, int count, long @Nullable [] box) {
  /**
   * Returns the form of this node that several edges may lead to. A search opens it once, and no
   * region above it counts as covering.
   */
  public Node shared() {
    return new Node(ref | NodeRefs.SHARED, 0, 0, null);
  }
}
