package org.lucenemetric.sprawl.internal.graph;

/**
 * A reference to a stored node, in one long. From the top: a zero bit, the kind (2 bits), whether
 * several edges lead to the node (1), its size (20), and its position in the file in longs (40).
 */
public final class NodeRefs {
  /** A run of points with their rows. Its size is the number of points. */
  public static final int BUCKET = 0;

  /** A run of points that eliminate one another. Its size is the number of points. */
  public static final int CLIQUE = 1;

  /** Edges through boxes. Its size is the record's length in longs. */
  public static final int BOXES = 2;

  /** Edges through ambits. Its size is the record's length in longs. */
  public static final int AMBITS = 3;

  public static final int MAX_SIZE = (1 << 20) - 1;
  static final long SHARED = 1L << 60;

  private NodeRefs() {}

  /** Returns the reference to a node. */
  public static long of(int kind, int size, long position) {
    if (size > MAX_SIZE || position % Long.BYTES != 0 || position >>> 43 != 0) {
      throw new IllegalStateException("cannot refer to " + size + " entries at " + position);
    }
    return (long) kind << 61 | (long) size << 40 | position / Long.BYTES;
  }

  /** Returns the kind of a node. */
  public static int kind(long ref) {
    return (int) (ref >>> 61) & 3;
  }

  /** Returns whether a node has edges, and not points. */
  public static boolean isBranch(long ref) {
    return kind(ref) >= BOXES;
  }

  /** Returns whether several edges lead to a node. */
  public static boolean isShared(long ref) {
    return (ref & SHARED) != 0;
  }

  /** Returns the size of a node, whose meaning depends on its kind. */
  public static int size(long ref) {
    return (int) (ref >>> 40) & MAX_SIZE;
  }

  /** Returns where a node is in the file. */
  public static long position(long ref) {
    return (ref & ((1L << 40) - 1)) * Long.BYTES;
  }
}
