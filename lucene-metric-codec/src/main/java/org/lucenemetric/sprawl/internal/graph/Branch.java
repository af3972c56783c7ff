package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/** Nodes with edges: how they are written, and a cursor that reads one of them at a time. */
public final class Branch {
  private final IndexInput data;
  private final int boxWords;
  private final int points;
  private long[] words = LongsRef.EMPTY_LONGS;
  private long ref;
  private int edge;
  private int end;

  /** Creates a cursor that moves the given input, the whole file. */
  public Branch(SprawlMeta meta, IndexInput data) {
    this.data = data;
    this.boxWords = meta.table().boxWords();
    this.points = meta.points().size();
  }

  /** Writes a node that leads to its children through their boxes, and returns its reference. */
  public static long writeBoxes(IndexOutput data, List<Node> children) throws IOException {
    long start = data.getFilePointer();
    for (int i = children.size() - 1; i >= 0; i--) {
      writeEdge(data, children.get(i));
      for (long word : Objects.requireNonNull(children.get(i).box())) {
        data.writeLong(word);
      }
    }
    return refSince(start, data, NodeRefs.BOXES);
  }

  /** Writes a node whose edges lead through ambits, and returns its reference. */
  public static long writeAmbits(IndexOutput data, List<Edge> edges) throws IOException {
    long start = data.getFilePointer();
    for (int i = edges.size() - 1; i >= 0; i--) {
      Edge edge = edges.get(i);
      writeEdge(data, edge.child());
      data.writeLong(edge.region().stream().mapToInt(AmbitRow::words).sum());
      for (AmbitRow row : edge.region()) {
        row.write(data);
      }
    }
    return refSince(start, data, NodeRefs.AMBITS);
  }

  // Edges are stored last first, so that a stack pops the children in the order of the file.
  private static void writeEdge(IndexOutput data, Node child) throws IOException {
    data.writeLong(child.ref());
    data.writeInt(child.first());
    data.writeInt(child.count());
  }

  private static long refSince(long start, IndexOutput data, int kind) {
    return NodeRefs.of(kind, (int) ((data.getFilePointer() - start) / Long.BYTES), start);
  }

  /** Moves to before the first edge of a node. */
  public void open(long node) throws IOException {
    ref = node;
    words = ArrayUtil.growNoCopy(words, NodeRefs.size(node));
    data.seek(NodeRefs.position(node));
    data.readLongs(words, 0, NodeRefs.size(node));
    end = 0;
  }

  /** Moves to the next edge, and returns whether there is one. */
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

  /** Returns whether the node's regions are boxes, and not ambits. */
  public boolean hasBoxes() {
    return NodeRefs.kind(ref) == NodeRefs.BOXES;
  }

  /** Returns the reference to the node that the edge leads to. */
  public long child() {
    return words[edge];
  }

  /** Returns whether the region holds all the points below it, which then form a run. */
  public boolean covers() {
    return count() != 0;
  }

  /** Returns the first point of the run that the region covers. */
  public int first() throws CorruptIndexException {
    int first = (int) words[edge + 1];
    if (first < 0 || count() < 0 || count() > points - first) {
      throw new CorruptIndexException("bad run in the node at " + NodeRefs.position(ref), data);
    }
    return first;
  }

  /** Returns the number of points that the region covers. */
  public int count() {
    return (int) (words[edge + 1] >>> 32);
  }

  /** Returns the record, in which the region runs from {@link #region} to {@link #regionEnd}. */
  public long[] words() {
    return words;
  }

  /** Returns where the region starts among the words. */
  public int region() {
    return edge + (hasBoxes() ? 2 : 3);
  }

  /** Returns where the region ends among the words. */
  public int regionEnd() {
    return end;
  }
}
