package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Table;

/** What buckets and cliques both start with: the first of their run of points. */
public final class Leaf {
  private Leaf() {}

  /** Starts a leaf of the given kind, and returns the reference to it. */
  public static long write(IndexOutput data, int kind, int first, int count) throws IOException {
    if (count < 1 || count > Table.MAX_BUCKET_SIZE) {
      throw new IllegalStateException("a bucket cannot have " + count + " points");
    }
    long leaf = NodeRefs.of(kind, count, data.getFilePointer());
    data.writeLong(first);
    return leaf;
  }

  /** Returns the first point of a leaf, in a sprawl of so many points. */
  public static int readFirst(IndexInput data, long leaf, int points) throws IOException {
    data.seek(NodeRefs.position(leaf));
    long first = data.readLong();
    int count = NodeRefs.size(leaf);
    if (count > Table.MAX_BUCKET_SIZE || first < 0 || first > points - count) {
      throw new CorruptIndexException("bad bucket at " + NodeRefs.position(leaf), data);
    }
    return (int) first;
  }

  /** Reads where the points and rows of a leaf are, in a sprawl of so many points. */
  public static Bucket bucket(IndexInput data, long leaf, int points) throws IOException {
    return new Bucket(body(leaf), readFirst(data, leaf, points), NodeRefs.size(leaf));
  }

  /** Returns where the rest of a leaf is: a bucket's rows, or a clique's radii. */
  public static long body(long leaf) {
    return NodeRefs.position(leaf) + Long.BYTES;
  }
}
