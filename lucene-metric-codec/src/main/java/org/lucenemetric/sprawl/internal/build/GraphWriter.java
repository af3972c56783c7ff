package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.graph.Priority;
import org.lucenemetric.sprawl.internal.store.scratch.FirstDocs;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/**
 * What a layout builds with. It writes each node at once, so children come before their parents.
 *
 * <p>Values are named by ord. Each must be put in exactly one bucket or clique, foci too; a focus
 * that a search has measured is reported then, and skipped in its bucket.
 */
public final class GraphWriter {
  private final EncodedMetric metric;
  private final Values values;
  private final FirstDocs firstDocs;
  private final Scratch scratch;
  private final TableBuilder table;
  private final IndexOutput data;
  private final DataOutput ordOfPoint;
  private int points;
  private long nodes;

  public GraphWriter(
      EncodedMetric metric,
      Values values,
      FirstDocs firstDocs,
      Scratch scratch,
      TableBuilder table,
      IndexOutput data,
      DataOutput ordOfPoint)
      throws IOException {
    this.metric = metric;
    this.values = values;
    this.firstDocs = firstDocs;
    this.scratch = scratch;
    this.table = table;
    this.data = data;
    this.ordOfPoint = ordOfPoint;
    data.alignFilePointer(Long.BYTES);
  }

  /** Returns the metric. */
  public EncodedMetric metric() {
    return metric;
  }

  /** Returns the values to place. */
  public Values values() {
    return values;
  }

  /** Returns room for what does not fit the heap. */
  public Scratch scratch() {
    return scratch;
  }

  /** Returns the table that the layout chose. */
  public TableBuilder table() {
    return table;
  }

  /** Writes a bucket of the values with the ords in a range, computing their rows. */
  public Node bucket(int[] ords, int from, int to) throws IOException {
    Rows rows = new Rows(table, to - from);
    for (int i = from; i < to; i++) {
      rows.set(i - from, ords[i], values.get(ords[i]));
    }
    return bucket(rows, 0, to - from);
  }

  /** Writes a bucket of 1 to {@link Table#MAX_BUCKET_SIZE} points whose leads are known. */
  public Node bucket(Rows rows, int from, int to) throws IOException {
    Node node = beginRun(NodeRefs.BUCKET, to - from, table.box(rows, from, to));
    table.arrange(rows, from, to, firstDocs);
    for (int row = from; row < to; row++) {
      ordOfPoint.writeInt(rows.ord(row));
    }
    table.writeBucket(data, rows, from, to);
    return node;
  }

  /**
   * Writes a clique: a bucket in which each point has an eliminating edge, through a sphere, to
   * each other. That takes time and space quadratic in its size. A search measures its first {@code
   * pivots} points first, and then follows the priority.
   */
  public Node clique(int[] ords, int from, int to, Priority priority, int pivots)
      throws IOException {
    int count = to - from;
    Node node = beginRun(NodeRefs.CLIQUE, count, null);
    data.writeInt(priority.id);
    data.writeInt(Math.min(pivots, count));
    for (int i = from; i < to; i++) {
      ordOfPoint.writeInt(ords[i]);
      Kernel kernel = values.kernel(metric, ords[i]);
      for (int j = from; j < to; j++) {
        float radius = (float) Math.min(Float.MAX_VALUE, values.distance(kernel, ords[j]));
        data.writeInt(Float.floatToIntBits(radius));
      }
    }
    data.alignFilePointer(Long.BYTES);
    return node;
  }

  private Node beginRun(int kind, int count, long @Nullable [] box) throws IOException {
    if (count < 1 || count > Table.MAX_BUCKET_SIZE) {
      throw new IllegalStateException("a bucket cannot have " + count + " points");
    }
    scratch.poll();
    Node node = new Node(NodeRefs.of(kind, count, data.getFilePointer()), points, count, box);
    data.writeLong(points);
    points += count;
    nodes++;
    return node;
  }

  /** Writes a node that leads to buckets, or nodes like itself, through the boxes around them. */
  public Node boxes(List<Node> children) throws IOException {
    long start = data.getFilePointer();
    long[] cover = Objects.requireNonNull(children.get(0).box).clone();
    for (int i = children.size() - 1; i >= 0; i--) {
      long[] box = Objects.requireNonNull(children.get(i).box, "the child has no box");
      writeEdge(children.get(i));
      for (long word : box) {
        data.writeLong(word);
      }
      table.cover(cover, box);
    }
    return endBranch(NodeRefs.BOXES, start, children, cover);
  }

  /** Writes a node that leads on through ambits. A search tests the edges last to first. */
  public Node ambits(List<Edge> edges) throws IOException {
    long start = data.getFilePointer();
    for (int i = edges.size() - 1; i >= 0; i--) {
      Edge edge = edges.get(i);
      writeEdge(edge.child());
      data.writeLong(edge.region().stream().mapToInt(AmbitRow::words).sum());
      for (AmbitRow row : edge.region()) {
        row.write(data);
      }
    }
    return endBranch(NodeRefs.AMBITS, start, edges.stream().map(Edge::child).toList(), null);
  }

  // Edges are stored last first, so that a stack pops the children in the order of the file.
  private void writeEdge(Node child) throws IOException {
    data.writeLong(child.ref);
    data.writeInt(child.first);
    data.writeInt(child.count);
  }

  private Node endBranch(int kind, long start, List<Node> children, long @Nullable [] box) {
    int first = Integer.MAX_VALUE;
    int end = 0;
    long count = 0;
    boolean owned = true;
    for (Node child : children) {
      first = Math.min(first, child.first);
      end = Math.max(end, child.first + child.count);
      count += child.count;
      owned &= child.count > 0;
    }
    nodes++;
    long ref = NodeRefs.of(kind, (int) ((data.getFilePointer() - start) / Long.BYTES), start);
    return new Node(ref, first, owned && count == end - first ? end - first : 0, box);
  }

  /** Returns the number of nodes written, having checked that every value was placed. */
  public long finish() {
    if (points != values.size()) {
      throw new IllegalStateException("placed " + points + " of " + values.size() + " points");
    }
    return nodes;
  }
}
