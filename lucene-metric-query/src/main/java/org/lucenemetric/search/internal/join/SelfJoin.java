package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.search.internal.join.ValueDocs.Copies;
import org.lucenemetric.sprawl.internal.measure.Nearness;

/** Has a field searched for its own values, in batches on the searcher's executor. */
public final class SelfJoin {
  private static final int BATCH_SIZE = 512;

  private final IndexSearcher searcher;
  private final String field;
  private final Nearness nearness;
  private final Blocks blocks;
  private final SearchMonitor monitor;
  private final Progress progress;
  private final List<ValueDocs> segments = new ArrayList<>();
  private long valuesDone;

  /** Hears how many values have been dealt with, from one thread at a time. */
  public interface Progress {
    /** Takes the number so far and the number in all. */
    void report(long done, long total);
  }

  /** What to do with the copies of a value. */
  interface Step {
    void take(PartnerSearch search, Copies copies) throws IOException;
  }

  /** Lists the documents of each value, in every segment. */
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
    this.blocks = blocks;
    this.monitor = monitor;
    this.progress = progress;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      SegmentSearcher segment = open(leaf);
      if (segment != null) {
        segment.poll();
        segments.add(new ValueDocs(leaf, segment.field(), blocks));
      }
    }
  }

  private @Nullable SegmentSearcher open(LeafReaderContext leaf) throws IOException {
    return SegmentSearcher.open(leaf.reader(), field, nearness.metricName(), monitor);
  }

  /** Returns the segments that have values. */
  List<ValueDocs> segments() {
    return segments;
  }

  Blocks blocks() {
    return blocks;
  }

  /** Takes a step for each distinct value of each segment, in each block that has it. */
  void forEachValue(Step step) throws IOException {
    long total = segments.stream().mapToLong(ValueDocs::valueCount).sum();
    List<Callable<@Nullable Void>> tasks = new ArrayList<>();
    for (int i = 0; i < segments.size(); i++) {
      List<ValueDocs> homeAndLater = segments.subList(i, segments.size());
      int valueCount = segments.get(i).valueCount();
      for (int ord = 0; ord < valueCount; ord += BATCH_SIZE) {
        int from = ord;
        int to = Math.min(ord + BATCH_SIZE, valueCount);
        tasks.add(
            () -> {
              runBatch(homeAndLater, from, to, step);
              countAsDone(to - from, total);
              return null;
            });
      }
    }
    countAsDone(0, total);
    searcher.getTaskExecutor().invokeAll(tasks);
  }

  private void runBatch(List<ValueDocs> homeAndLater, int from, int to, Step step)
      throws IOException {
    List<SegmentSearcher> opened = new ArrayList<>();
    for (ValueDocs segment : homeAndLater) {
      opened.add(Objects.requireNonNull(open(segment.leaf())));
    }
    PartnerSearch search = new PartnerSearch(homeAndLater, opened, nearness, blocks);
    search.poll();
    for (int ord = from; ord < to; ord++) {
      for (Copies copies : search.home().byBlock(ord)) {
        step.take(search, copies);
      }
    }
  }

  private synchronized void countAsDone(int values, long total) {
    valuesDone += values;
    progress.report(valuesDone, total);
  }
}
