package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.Clique;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Leaf;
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
  private final TableBuilder table;
  private final IndexOutput data;
  private final DataOutput ordOfPoint;
  private int points;
  private long nodes;

  GraphWriter(
      EncodedMetric metric,
      Values values,
      FirstDocs firstDocs,
      TableBuilder table,
      IndexOutput data,
      DataOutput ordOfPoint)
      throws IOException {
    this.metric = metric;
    this.values = values;
    this.firstDocs = firstDocs;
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
    return values.scratch();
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

  /**
   * Writes a bucket of 1 to {@link Table#MAX_BUCKET_SIZE} points whose leads, the first columns of
   * their rows, are already in {@code rows}.
   */
  public Node bucket(Rows rows, int from, int to) throws IOException {
    Node node = beginLeaf(NodeRefs.BUCKET, to - from, table.box(rows, from, to));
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
    Node node = beginLeaf(NodeRefs.CLIQUE, to - from, null);
    for (int i = from; i < to; i++) {
      ordOfPoint.writeInt(ords[i]);
    }
    Clique.write(data, metric, values, ArrayUtil.copyOfSubArray(ords, from, to), priority, pivots);
    return node;
  }

  private Node beginLeaf(int kind, int count, long @Nullable [] box) throws IOException {
    scratch().poll();
    Node node = new Node(Leaf.write(data, kind, points, count), points, count, box);
    points += count;
    nodes++;
    return node;
  }

  /** Writes a node that leads to buckets, or nodes like itself, through the boxes around them. */
  public Node boxes(List<Node> children) throws IOException {
    long[] cover = Objects.requireNonNull(children.get(0).box()).clone();
    for (Node child : children) {
      table.cover(cover, Objects.requireNonNull(child.box(), "the child has no box"));
    }
    return branch(Branch.writeBoxes(data, children), children, cover);
  }

  /** Writes a node that leads on through ambits. A search tests the edges last to first. */
  public Node ambits(List<Edge> edges) throws IOException {
    return branch(Branch.writeAmbits(data, edges), edges.stream().map(Edge::child).toList(), null);
  }

  private Node branch(long ref, List<Node> children, long @Nullable [] box) {
    int first = Integer.MAX_VALUE;
    int end = 0;
    long count = 0;
    boolean owned = true;
    for (Node child : children) {
      first = Math.min(first, child.first());
      end = Math.max(end, child.first() + child.count());
      count += child.count();
      owned &= child.count() > 0;
    }
    nodes++;

    return new Node(ref, first, owned && count == end - first ? end - first : 0, box);
  }

  /** Returns the number of nodes written, having checked that every value was placed. */
  long finish() {
    if (points != values.size()) {
      throw new IllegalStateException("placed " + points + " of " + values.size() + " points");
    }
    return nodes;
  }
}
