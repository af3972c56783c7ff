package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.store.Images;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.store.Points;
import org.lucenemetric.sprawl.internal.store.Postings;
import org.lucenemetric.sprawl.internal.table.Table;

/**
 * Where a file holds a sprawl: all that an open segment keeps of it on the heap.
 *
 * @param points the values
 * @param postings the documents of each point
 * @param table what the buckets' rows and the boxes mean
 * @param tree the reference to the node that leads to every point
 * @param nodes the number of nodes
 * @param root the lists of points by key, if there are any
 * @param images what the table, the tree and the root were built over, if not the values themselves
 */
public record SprawlMeta(
    Points points,
    Postings postings,
    Table table,
    long tree,
    long nodes,
    @Nullable Root root,
    @Nullable Images images) {

  /** Reads what {@link #writeMeta} wrote. */
  public static SprawlMeta readMeta(MetaInput field, Points points) throws IOException {
    Images images = Images.readMeta(field);
    MetaInput meta =
        images == null
            ? field
            : new MetaInput(field.in(), field.version(), images.metricName(), field.dataLength());
    Postings postings = Postings.readMeta(meta.in());
    Table table = Tables.readMeta(meta);
    long tree = meta.in().readLong();
    long nodes = meta.in().readVLong();
    // A walk through damaged data stops after this many nodes, so the count itself must be sane.
    // Each node takes at least a long.
    if (nodes > meta.dataLength() / Long.BYTES) {
      throw new CorruptIndexException(nodes + " nodes do not fit the data file", meta.in());
    }
    return new SprawlMeta(
        points, postings, table, tree, nodes, Root.readMeta(meta, points.size()), images);
  }

  /** Returns the sprawl as a walk sees it: with any images in the place of the values. */
  public SprawlMeta walked() {
    return images == null
        ? this
        : new SprawlMeta(
            points.withValues(images.values()), postings, table, tree, nodes, root, null);
  }

  /** Writes all but the points, which a field stores with or without a sprawl. */
  public void writeMeta(DataOutput meta) throws IOException {
    Images.writeMeta(meta, images);
    postings.writeMeta(meta);
    table.writeMeta(meta);
    meta.writeLong(tree);
    meta.writeVLong(nodes);
    Root.writeMeta(meta, root);
  }
}
