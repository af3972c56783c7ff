package org.lucenemetric.sprawl.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.MathUtil;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.build.GraphWriter;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/**
 * Builds a tree of boxes over the table, with buckets as leaves. It halves the points again and
 * again along the widest column, in temporary files until they fit the heap, as BKD does; then it
 * gathers the halves into wide nodes, which a search reads and tests in one go.
 */
final class BoxTree {
  private static final int MIN_FANOUT = 10;

  private record Cut(TableBuilder.Column column, int greatestLeft) {
    boolean goesLeft(Rows rows, int row) {
      return rows.key(row, column) <= greatestLeft;
    }
  }

  private interface RowSource {
    void copyTo(Rows sample, int row, int index) throws IOException;
  }

  private final GraphWriter graph;
  private final TableBuilder table;
  private final int bucketSize;
  private final int heapRows;
  private final int maxCutDepth;
  private final Random random = new Random(0);

  private BoxTree(GraphWriter graph, int bucketSize) {
    this.graph = graph;
    this.table = graph.table();
    this.bucketSize = bucketSize;
    this.heapRows = Math.max(bucketSize, graph.scratch().budget() / Rows.bytesEach(table));
    // Past this depth the rows are halved blindly, as a long chain of uneven cuts would take
    // quadratic time.
    this.maxCutDepth = 16 + 2 * MathUtil.log(graph.values().size(), 2);
  }

  static Node build(GraphWriter graph, int bucketSize) throws IOException {
    List<Node> top = new BoxTree(graph, bucketSize).splitAll();
    return top.size() == 1 ? top.get(0) : graph.boxes(top);
  }

  private List<Node> splitAll() throws IOException {
    Values values = graph.values();
    if (values.size() <= heapRows) {
      Rows rows = new Rows(table, values.size());
      for (int ord = 0; ord < values.size(); ord++) {
        rows.set(ord, ord, values.get(ord));
      }
      return split(rows, 0, values.size(), 0);
    }
    Spool spool = graph.scratch().newSpool();
    Rows row = new Rows(table, 1);
    for (int ord = 0; ord < values.size(); ord++) {
      row.set(0, ord, values.get(ord));
      row.write(0, spool);
    }
    return split(spool, 0);
  }

  /** Builds over the rows in a spool, which it closes as soon as it has read them. */
  private List<Node> split(Spool spool, int depth) throws IOException {
    long bytesEach = Rows.bytesEach(table);
    int count = (int) (spool.length() / bytesEach);
    IndexInput in = spool.read();
    if (count <= heapRows) {
      Rows rows = new Rows(table, count);
      rows.read(0, count, in);
      spool.close();
      return split(rows, 0, count, depth);
    }
    Cut cut =
        chooseCut(
            count,
            depth,
            (sample, row, index) -> {
              in.seek(index * bytesEach);
              sample.read(row, row + 1, in);
            });
    Spool left = graph.scratch().newSpool();
    Spool right = graph.scratch().newSpool();
    Rows row = new Rows(table, 1);
    in.seek(0);
    for (int index = 0; index < count; index++) {
      graph.scratch().poll();
      row.read(0, 1, in);
      row.write(0, (cut == null ? index < count / 2 : cut.goesLeft(row, 0)) ? left : right);
    }
    spool.close();
    return gather(split(left, depth + 1), split(right, depth + 1));
  }

  private List<Node> split(Rows rows, int from, int to, int depth) throws IOException {
    if (to - from <= bucketSize && !table.shouldSplit(rows, from, to)) {
      return List.of(graph.bucket(rows, from, to));
    }
    Cut cut =
        chooseCut(to - from, depth, (sample, row, index) -> sample.copy(row, rows, from + index));
    int middle = cut == null ? (from + to) >>> 1 : partition(rows, from, to, cut);
    return gather(split(rows, from, middle, depth + 1), split(rows, middle, to, depth + 1));
  }

  private static int partition(Rows rows, int from, int to, Cut cut) {
    int middle = from;
    for (int row = from; row < to; row++) {
      if (cut.goesLeft(rows, row)) {
        rows.swap(middle++, row);
      }
    }
    return middle;
  }

  private List<Node> gather(List<Node> left, List<Node> right) throws IOException {
    List<Node> nodes = new ArrayList<>(left);
    nodes.addAll(right);
    return nodes.size() < MIN_FANOUT ? nodes : List.of(graph.boxes(nodes));
  }

  /** Returns a cut near a sample's median with rows on both sides, or null to cut anywhere. */
  private @Nullable Cut chooseCut(int count, int depth, RowSource source) throws IOException {
    if (depth > maxCutDepth) {
      return null;
    }
    Rows sample = new Rows(table, Math.min(count, Math.max(128, Math.min(1024, count / 16))));
    int stride = count / sample.size();
    for (int row = 0; row < sample.size(); row++) {
      source.copyTo(
          sample, row, (int) ((long) row * count / sample.size()) + random.nextInt(stride));
    }
    TableBuilder.Column column = table.widestColumn(sample);
    if (column == null) {
      return null;
    }
    int[] keys = new int[sample.size()];
    Arrays.setAll(keys, row -> sample.key(row, column));
    Arrays.sort(keys);
    int best = 0;
    for (int i = 1; i < keys.length; i++) {
      if (keys[i - 1] < keys[i]
          && Math.abs(2 * i - keys.length) < Math.abs(2 * best - keys.length)) {
        best = i;
      }
    }
    return best == 0 ? null : new Cut(column, keys[best - 1]);
  }
}
