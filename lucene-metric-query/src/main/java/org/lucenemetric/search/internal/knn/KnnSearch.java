package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/** One run of a kNN query over all segments, which share one shrinking radius. */
public final class KnnSearch {

  private static final Comparator<LeafReaderContext> LARGEST_FIRST =
      Comparator.comparingInt(leaf -> -leaf.reader().numDocs());

  private final IndexSearcher searcher;
  private final FieldTarget target;
  private final SearchMonitor monitor;
  private final @Nullable Weight filter;
  private final @Nullable BitSetProducer parents;
  private final NearestQueue nearest;

  /** Returns the hits by their doc ids in the whole index. */
  public static Hits run(
      IndexSearcher searcher,
      FieldTarget target,
      double radius,
      KnnOptions options,
      SearchMonitor monitor)
      throws IOException {
    // A reader without the field may be a highlighter's, on which a filter or a tie-break would
    // fail.
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      if (SegmentField.fieldInfo(leaf.reader(), target.field()) != null) {
        return new KnnSearch(searcher, target, radius, options, monitor).searchAll();
      }
    }
    return new Hits();
  }

  private KnnSearch(
      IndexSearcher searcher,
      FieldTarget target,
      double radius,
      KnnOptions options,
      SearchMonitor monitor)
      throws IOException {
    this.searcher = searcher;
    this.target = target;
    this.monitor = monitor;
    this.filter = filterWeight(searcher, options.filter());
    this.parents = options.parents();
    String tieField = options.tieBreak();
    TieBreak tieBreak = tieField == null ? null : new TieBreak(searcher.getIndexReader(), tieField);
    this.nearest = new NearestQueue(options.k(), radius, tieBreak);
  }

  private static @Nullable Weight filterWeight(IndexSearcher searcher, @Nullable Query filter)
      throws IOException {
    Query rewritten = filter == null ? null : searcher.rewrite(filter);
    return rewritten == null || rewritten instanceof MatchAllDocsQuery
        ? null
        : searcher.createWeight(rewritten, ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  private Hits searchAll() throws IOException {
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    if (leaves.size() == 1) {
      search(leaves.get(0));
      return nearest.hits();
    }
    // Tasks start in this order, and the largest segment is likeliest to shrink the radius.
    List<LeafReaderContext> ordered = new ArrayList<>(leaves);
    ordered.sort(LARGEST_FIRST);
    List<Callable<@Nullable Void>> tasks = new ArrayList<>(ordered.size());
    for (LeafReaderContext leaf : ordered) {
      tasks.add(
          () -> {
            search(leaf);
            return null;
          });
    }
    searcher.getTaskExecutor().invokeAll(tasks);
    return nearest.hits();
  }

  private void search(LeafReaderContext leaf) throws IOException {
    SegmentSearcher segment = SegmentSearcher.open(leaf.reader(), target, monitor);
    if (segment == null) {
      return;
    }
    BitSet parentDocs = parents == null ? null : parents.getBitSet(leaf);
    if (parents != null && parentDocs == null) {
      return;
    }
    Bits live = leaf.reader().getLiveDocs();
    KnnCollector collector = new KnnCollector(nearest, segment, leaf.docBase, live, parentDocs);
    if (filter == null) {
      segment.search(target.measurer(), collector);
      return;
    }
    Scorer passing = filter.scorer(leaf);
    if (passing != null) {
      searchAmong(passing.iterator(), segment, collector);
    }
  }

  private void searchAmong(
      DocIdSetIterator passing, SegmentSearcher segment, KnnCollector collector)
      throws IOException {
    Measurer measurer = target.measurer();
    SegmentPlan plan = new SegmentPlan(segment, measurer);
    if (plan.verifies(passing.cost(), collector.limit())) {
      segment.verifyAll(passing, measurer, collector);
      return;
    }
    // A walk needs random access, and the count may be far below the cost, as for a conjunction.
    FixedBitSet bits = toBits(passing, segment.maxDoc());
    int count = bits.cardinality();
    plan.searchAmong(() -> new BitSetIterator(bits, count), collector.restrictedTo(bits));
  }

  private static FixedBitSet toBits(DocIdSetIterator docs, int maxDoc) throws IOException {
    FixedBitSet cached = BitSetIterator.getFixedBitSetOrNull(docs);
    if (cached != null && cached.length() == maxDoc) {
      return cached;
    }
    FixedBitSet bits = new FixedBitSet(maxDoc);
    bits.or(docs);
    return bits;
  }
}
