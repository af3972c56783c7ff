package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.build.GraphWriter;
import org.lucenemetric.sprawl.internal.build.LayoutBuilder;
import org.lucenemetric.sprawl.internal.root.block.BlockRoots;
import org.lucenemetric.sprawl.internal.store.Points;
import org.lucenemetric.sprawl.internal.store.Postings;
import org.lucenemetric.sprawl.internal.store.scratch.FirstDocs;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/**
 * Where a file holds a sprawl: all that an open segment keeps of it on the heap.
 *
 * @param points the values
 * @param postings the documents of each point
 * @param table what the buckets' rows and the boxes mean
 * @param root the reference to the root node
 * @param nodes the number of nodes
 * @param blockRoots the further roots of short codes, if there are any
 */
public record SprawlMeta(
    Points points,
    Postings postings,
    Table table,
    long root,
    long nodes,
    @Nullable BlockRoots blockRoots) {

  /** Builds a sprawl over the values, of which there is at least one, and writes it to the data. */
  public static SprawlMeta build(
      LayoutBuilder builder,
      EncodedMetric metric,
      Values values,
      IOSupplier<SortedSetDocValues> docs,
      Scratch scratch,
      IndexOutput data)
      throws IOException {
    try (FirstDocs firstDocs = new FirstDocs(scratch, docs);
        Spool ordOfPoint = scratch.newSpool();
        Spool pointOfOrd = scratch.newSpool()) {
      TableBuilder table = builder.table(metric, values, data);
      GraphWriter graph =
          new GraphWriter(metric, values, firstDocs, scratch, table, data, ordOfPoint);
      Node root = builder.build(graph);
      long nodes = graph.finish();
      Points points = Points.write(data, scratch, values, ordOfPoint, pointOfOrd);
      Postings postings = Postings.write(data, scratch, docs.get(), pointOfOrd);
      BlockRoots blockRoots = BlockRoots.write(data, scratch, table.table(), values, ordOfPoint);
      return new SprawlMeta(points, postings, table.table(), root.ref, nodes, blockRoots);
    }
  }

  /** Reads what {@link #writeMeta} wrote for a field of the named metric. */
  public static SprawlMeta readMeta(DataInput meta, Points points, String metricName)
      throws IOException {
    return new SprawlMeta(
        points,
        Postings.readMeta(meta),
        Table.readMeta(meta, metricName),
        meta.readLong(),
        meta.readVLong(),
        meta.readByte() == 0 ? null : BlockRoots.readMeta(meta));
  }

  /** Writes all but the points, which a field stores with or without a sprawl. */
  public void writeMeta(DataOutput meta) throws IOException {
    postings.writeMeta(meta);
    table.writeMeta(meta);
    meta.writeLong(root);
    meta.writeVLong(nodes);
    meta.writeByte((byte) (blockRoots == null ? 0 : 1));
    if (blockRoots != null) {
      blockRoots.writeMeta(meta);
    }
  }
}
