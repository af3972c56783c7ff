package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOSupplier;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.root.RootWriter;
import org.lucenemetric.sprawl.internal.store.Images;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.Points;
import org.lucenemetric.sprawl.internal.store.Postings;
import org.lucenemetric.sprawl.internal.store.ValueArray;
import org.lucenemetric.sprawl.internal.store.scratch.FirstDocs;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/** Builds a whole sprawl: the table, the layout's graph, the values, their documents, the root. */
public final class SprawlWriter {
  private SprawlWriter() {}

  /**
   * Builds a sprawl over the values, of which there is at least one, and writes it to the data. If
   * the metric has a lower bound, the sprawl is that of the built-in metric over the values'
   * images.
   */
  public static SprawlMeta write(
      LayoutBuilder layout,
      EncodedMetric metric,
      Values values,
      IOSupplier<SortedSetDocValues> docs,
      IndexOutput data)
      throws IOException {
    Scratch scratch = values.scratch();
    Bound bound = metric.bound();
    EncodedMetric indexedBy = bound == null ? metric.forBuild() : bound.metric();
    Values indexed = bound == null ? values : values.images(bound.map());
    try (FirstDocs firstDocs = new FirstDocs(scratch, docs);
        Spool ordOfPoint = scratch.newSpool();
        Spool pointOfOrd = scratch.newSpool()) {
      TableBuilder builder = layout.table(indexedBy, indexed, data);
      GraphWriter graph = new GraphWriter(indexedBy, indexed, firstDocs, builder, data, ordOfPoint);
      Node tree = layout.build(graph);
      long nodes = graph.finish();
      Table table = builder.finish(data);
      Points points = Points.write(data, indexed, ordOfPoint, pointOfOrd);
      Postings postings = Postings.write(data, scratch, docs.get(), pointOfOrd);
      Root root = RootWriter.write(data, scratch, indexedBy.keys(), table, indexed, ordOfPoint);
      Images images = bound == null ? null : new Images(indexedBy.name(), points.values());
      if (indexed != values) {
        points = points.withValues(ValueArray.write(data, values, ordOfPoint));
      }
      return new SprawlMeta(points, postings, table, tree.ref(), nodes, root, images);
    }
  }

  /**
   * Builds a sprawl over values that have no documents and are never looked up by ord. Each point
   * is its own document, so a search reports points. The layout must use no foci, which are ords.
   */
  public static SprawlMeta writeWithoutDocuments(
      LayoutBuilder layout, EncodedMetric metric, Keys.Family keys, Values values, IndexOutput data)
      throws IOException {
    Scratch scratch = values.scratch();
    try (FirstDocs none = new FirstDocs(scratch, null);
        Spool ordOfPoint = scratch.newSpool()) {
      TableBuilder builder = layout.table(metric, values, data);
      GraphWriter graph = new GraphWriter(metric, values, none, builder, data, ordOfPoint);
      long tree = layout.build(graph).ref();
      long nodes = graph.finish();
      Table table = builder.finish(data);
      ValueArray stored = ValueArray.write(data, values, ordOfPoint);
      Points points = new Points(values.size(), stored, PackedArray.IDENTITY);
      Root root = RootWriter.write(data, scratch, keys, table, values, ordOfPoint);
      Postings itself = new Postings(PackedArray.IDENTITY, null);
      return new SprawlMeta(points, itself, table, tree, nodes, root, null);
    }
  }
}
