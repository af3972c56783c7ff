package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.MeasuringLoop;
import org.lucenemetric.sprawl.internal.measure.PointBounds;
import org.lucenemetric.sprawl.internal.measure.PointQueue;
import org.lucenemetric.sprawl.internal.measure.Screen;
import org.lucenemetric.sprawl.internal.measure.Subset;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.ValueArray;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Measures the values of given documents, with no walk. If the table has rows by point, it checks
 * those first, once enough values are asked about to pay for placing the target. One thread only.
 */
public final class Verifier {
  private final Table table;
  private final IndexInput data;
  private final Measurer measurer;
  private final HitCollector collector;
  private final Limit limit;
  private final LongValues pointOfOrd;
  private final ValueArray.Reader values;
  private final MeasuringLoop loop;

  /**
   * The limit on the values themselves, and their loop; the same as above, if those are no images.
   */
  private final Limit exactLimit;

  private final MeasuringLoop exactLoop;

  /** The number of values from which a {@link Screen} saves more than it costs; may be infinite. */
  private final double screenPaysAt;

  private @Nullable Screen screen;
  private long asked;

  /** Prepares to verify documents for a collector, in a clone of the whole file. */
  public Verifier(SprawlMeta meta, IndexInput data, Measurer measurer, HitCollector collector)
      throws IOException {
    this.table = meta.table();
    this.data = data;
    this.measurer = measurer;
    this.collector = collector;
    this.limit = new Limit(collector, measurer);
    this.pointOfOrd = meta.points().pointOfOrd().open(Inputs.randomAccess(data));
    this.exactLimit = meta.images() == null ? limit : new Limit(collector, measurer.exact());
    this.values = meta.points().values().open(data);
    this.exactLoop =
        new MeasuringLoop(
            measurer.exact(),
            exactLimit,
            values,
            (point, doc, remoteness) -> collector.collect(doc, remoteness));

    this.loop =
        meta.images() == null
            ? exactLoop
            : new MeasuringLoop(
                measurer,
                limit,
                meta.images().values().open(data),
                (point, doc, remoteness) -> exactLoop.measureNow(point, doc, values.get(point)));
    TableCosts costs = table.costs().forTarget(measurer.target());
    double saving = measurer.valueCost(Double.POSITIVE_INFINITY) - costs.pointRow();
    this.screenPaysAt = saving > 0 ? costs.placing() / saving : Double.POSITIVE_INFINITY;
  }

  /** Gives the collector those of the documents that are accepted and within its limit. */
  public void verify(Subset subset) throws IOException {
    collector.poll();
    long docs = subset.size();
    measurer.spend(docs * (Costs.POINT_OF_DOC + Costs.CACHE_MISS));
    subset.addTo(queueFor(docs), pointOfOrd, collector.accepted());
  }

  /**
   * Gives the collector the document that the doc values are on, if it is within the limit. The
   * collector's limit may have grown since the last document.
   */
  public void verifyCurrent(SortedSetDocValues ords) throws IOException {
    int count = ords.docValueCount();
    measurer.spend(count * (Costs.POINT_OF_DOC + Costs.CACHE_MISS));
    exactLimit.update();
    PointQueue queue = exactLimit.isInfinite() ? exactLoop : queueFor(count);
    if (queue == exactLoop) {
      for (int i = 0; i < count; i++) {
        int point = (int) pointOfOrd.get(ords.nextOrd());
        exactLoop.measureNow(point, ords.docID(), values.get(point));
      }
      return;
    }
    limit.update();
    for (int i = 0; i < count; i++) {
      queue.add((int) pointOfOrd.get(ords.nextOrd()), ords.docID());
    }
    queue.flush();
  }

  /** Returns the queue for so many more values. */
  private PointQueue queueFor(long values) throws IOException {
    asked += values;
    if (screen == null && asked > screenPaysAt) {
      Table.PivotMeasurer none =
          ord -> {
            throw new IllegalStateException("a table with rows by point has no pivots");
          };
      measurer.spend(table.costs().forTarget(measurer.target()).placing());
      PointBounds rows = table.probe(measurer.target(), data, none).byPoint();
      screen = new Screen(Objects.requireNonNull(rows), limit, loop);
    }
    return screen == null ? loop : screen;
  }
}
