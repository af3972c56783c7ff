package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.search.internal.RangeCollector;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Target;

/**
 * Searches a field for its own values, in batches on the searcher's executor. A value is sought in
 * its own segment and the later ones: the earlier ones seek it themselves.
 */
public final class SelfJoin {
  private static final int BATCH_SIZE = 512;

  private final IndexSearcher searcher;
  private final String field;
  private final EncodedMetric metric;
  private final double radius;
  private final SearchMonitor monitor;
  private final List<ValueDocs> segments = new ArrayList<>();

  /** What to do with a distinct value, given by its ordinal and its live documents. */
  interface Step {
    void take(Batch batch, int ord, int[] docs) throws IOException;
  }

  /** Lists the documents of each value, in every segment. */
  public SelfJoin(
      IndexSearcher searcher,
      String field,
      EncodedMetric metric,
      double radius,
      SearchMonitor monitor)
      throws IOException {
    this.searcher = searcher;
    this.field = field;
    this.metric = metric;
    this.radius = radius;
    this.monitor = monitor;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      SegmentSearcher segment = open(leaf);
      if (segment != null) {
        segment.poll();
        segments.add(new ValueDocs(leaf, segment.field()));
      }
    }
  }

  private @Nullable SegmentSearcher open(LeafReaderContext leaf) throws IOException {
    return SegmentSearcher.open(leaf.reader(), field, metric.name(), monitor);
  }

  /** Returns the segments that have values. */
  List<ValueDocs> segments() {
    return segments;
  }

  /** Takes a step for each distinct value of each segment, unless its documents are all deleted. */
  void forEachValue(Step step) throws IOException {
    List<Callable<@Nullable Void>> tasks = new ArrayList<>();
    for (int i = 0; i < segments.size(); i++) {
      List<ValueDocs> homeAndLater = segments.subList(i, segments.size());
      for (int ord = 0; ord < segments.get(i).valueCount(); ord += BATCH_SIZE) {
        int first = ord;
        tasks.add(
            () -> {
              new Batch(homeAndLater).run(first, step);
              return null;
            });
      }
    }
    searcher.getTaskExecutor().invokeAll(tasks);
  }

  /** A run of one segment's values, with the readers that one thread needs to search for them. */
  final class Batch {
    private final List<ValueDocs> homeAndLater;
    private final List<SegmentSearcher> opened = new ArrayList<>();
    private final SortedSetDocValues values;

    private Batch(List<ValueDocs> homeAndLater) throws IOException {
      this.homeAndLater = homeAndLater;
      for (ValueDocs segment : homeAndLater) {
        opened.add(Objects.requireNonNull(open(segment.leaf())));
      }
      this.values = segment().field().docValues();
    }

    private void run(int first, Step step) throws IOException {
      for (int ord = first; ord < Math.min(first + BATCH_SIZE, home().valueCount()); ord++) {
        int[] docs = home().docs(ord);
        if (docs.length > 0) {
          step.take(this, ord, docs);
        }
      }
    }

    /** Returns the documents of the segment that the values come from. */
    ValueDocs home() {
      return homeAndLater.get(0);
    }

    /** Returns the segment that the values come from. */
    SegmentSearcher segment() {
      return opened.get(0);
    }

    /** Reports the accepted documents near a value, by their doc ids in the whole index. */
    void search(
        long ord,
        Goal goal,
        Function<LeafReaderContext, @Nullable Bits> accepted,
        RangeCollector.Sink sink)
        throws IOException {
      BytesRef value = segment().field().untagged(values, ord);
      byte[] centre = Arrays.copyOfRange(value.bytes, value.offset, value.offset + value.length);
      Measurer measurer = Target.ball(metric, centre).measurer();
      for (int i = 0; i < opened.size(); i++) {
        LeafReaderContext leaf = homeAndLater.get(i).leaf();
        SegmentSearcher segment = opened.get(i);
        RangeCollector.Sink rebased = (doc, distance) -> sink.add(leaf.docBase + doc, distance);
        segment.search(
            measurer, new RangeCollector(segment, goal, radius, accepted.apply(leaf), rebased));
      }
    }
  }
}
