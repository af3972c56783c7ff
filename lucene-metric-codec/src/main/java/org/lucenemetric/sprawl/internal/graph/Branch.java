package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/** A cursor over the edges of one node at a time, which it reads in a single call. */
public final class Branch {
  private final IndexInput data;
  private final int boxWords;
  private final int points;
  private long[] words = LongsRef.EMPTY_LONGS;
  private long ref;
  private int edge;
  private int end;

  public Branch(SprawlMeta meta, IndexInput data) {
    this.data = data;
    this.boxWords = meta.table().boxWords();
    this.points = meta.points().size();
  }

  /** Moves to before the first edge of a node. */
  public void open(long node) throws IOException {
    ref = node;
    words = ArrayUtil.growNoCopy(words, NodeRefs.size(node));
    data.seek(NodeRefs.position(node));
    data.readLongs(words, 0, NodeRefs.size(node));
    end = 0;
  }

  public boolean nextEdge() throws CorruptIndexException {
    edge = end;
    if (edge == NodeRefs.size(ref)) {
      return false;
    }
    long length = hasBoxes() ? boxWords : edge + 2 < words.length ? words[edge + 2] : -1;
    // Children precede their parents in the file, so even a damaged graph has no cycle.
    if (length < 0
        || length > NodeRefs.size(ref) - region()
        || NodeRefs.position(child()) >= NodeRefs.position(ref)) {
      throw new CorruptIndexException("bad edge in the node at " + NodeRefs.position(ref), data);
    }
    end = region() + (int) length;
    return true;
  }

  public boolean hasBoxes() {
    return NodeRefs.kind(ref) == NodeRefs.BOXES;
  }

  public long child() {
    return words[edge];
  }

  /** Returns whether the region holds all the points below it, which then form a run. */
  public boolean covers() {
    return count() != 0;
  }

  public int first() throws CorruptIndexException {
    int first = (int) words[edge + 1];
    if (first < 0 || count() < 0 || count() > points - first) {
      throw new CorruptIndexException("bad run in the node at " + NodeRefs.position(ref), data);
    }
    return first;
  }

  public int count() {
    return (int) (words[edge + 1] >>> 32);
  }

  /** Returns the record, in which the region runs from {@link #region} to {@link #regionEnd}. */
  public long[] words() {
    return words;
  }

  public int region() {
    return edge + (hasBoxes() ? 2 : 3);
  }

  public int regionEnd() {
    return end;
  }
}
