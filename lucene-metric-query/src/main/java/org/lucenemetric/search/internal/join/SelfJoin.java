package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.search.internal.Tasks;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Nearness;
import org.lucenemetric.sprawl.internal.measure.Search;

/** Has a field searched for its own values, in batches of cells on the searcher's executor. */
public final class SelfJoin {
  /** The cells in one task, after each of which progress is reported. */
  private static final int BATCH_SIZE = 8 * Search.BLOCK;

  private final IndexSearcher searcher;
  private final String field;
  private final Nearness nearness;
  private final SearchMonitor monitor;
  private final Progress progress;
  private final List<Cells> segments = new ArrayList<>();
  private long cellsDone;

  /** Hears how many cells have been dealt with, from one thread at a time. */
  public interface Progress {
    /** Takes the number so far and the number in all. */
    void report(long done, long total);
  }

  /** What to do with a run of the cells of a search's home. */
  interface Step {
    void take(PartnerSearch search, int from, int to) throws IOException;
  }

  private record Batch(int home, int from, int to) {}

  /** Lists the cells of every segment. */
  public SelfJoin(
      IndexSearcher searcher,
      String field,
      Nearness nearness,
      Blocks blocks,
      SearchMonitor monitor,
      Progress progress)
      throws IOException {
    this.searcher = searcher;
    this.field = field;
    this.nearness = nearness;
    this.monitor = monitor;
    this.progress = progress;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      SegmentSearcher segment = open(leaf);
      if (segment != null) {
        segment.poll();
        segments.add(new Cells(leaf, segment.field(), blocks));
      }
    }
  }

  private @Nullable SegmentSearcher open(LeafReaderContext leaf) throws IOException {
    return SegmentSearcher.open(leaf.reader(), field, nearness.metricName(), monitor);
  }

  /** Takes a step for each batch of cells. */
  void forEachBatch(Goal goal, Step step) throws IOException {
    long total = segments.stream().mapToLong(Cells::count).sum();
    List<Batch> batches = new ArrayList<>();
    for (int home = 0; home < segments.size(); home++) {
      int count = segments.get(home).count();
      for (int from = 0; from < count; from += BATCH_SIZE) {
        batches.add(new Batch(home, from, Math.min(from + BATCH_SIZE, count)));
      }
    }
    countAsDone(0, total);
    Tasks.forEach(
        searcher,
        batches,
        batch -> {
          List<SegmentSearcher> opened = new ArrayList<>();
          for (Cells segment : segments) {
            opened.add(Objects.requireNonNull(open(segment.leaf)));
          }
          PartnerSearch search = new PartnerSearch(segments, opened, batch.home, nearness, goal);
          search.poll();
          step.take(search, batch.from, batch.to);
          search.flush();
          countAsDone(batch.to - batch.from, total);
        });
  }

  private synchronized void countAsDone(int cells, long total) {
    cellsDone += cells;
    progress.report(cellsDone, total);
  }
}
