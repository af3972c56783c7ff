package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.search.internal.Tasks;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;

/**
 * Finds the nearest documents to one target, or to each of a block of them. All segments share each
 * target's shrinking radius. Thread-safe.
 */
public final class KnnSearch {
  private static final Comparator<LeafReaderContext> LARGEST_FIRST =
      Comparator.comparingInt(leaf -> -leaf.reader().numDocs());

  private final IndexSearcher searcher;
  private final KnnOptions options;
  private final SearchMonitor monitor;
  private final Grouping.Groups groups;
  private final @Nullable TieBreak tieBreak;
  private final @Nullable Passing passing;
  private final Goal goal;

  /** Tasks start in this order, as the largest segment is likeliest to shrink the radius. */
  private final List<LeafReaderContext> leaves;

  /** A target, the nearest to it so far, and a measurer that only one thread may use. */
  record Sought(FieldTarget target, NearestQueue nearest, Measurer measurer) {
    Sought forAnotherThread() {
      return new Sought(target, nearest, target.measurer());
    }
  }

  /** Returns the hits by their doc ids in the whole index. It uses the searcher's executor. */
  public static Hits run(
      IndexSearcher searcher,
      FieldTarget target,
      double radius,
      KnnOptions options,
      SearchMonitor monitor)
      throws IOException {
    // A reader without the field may be a highlighter's, on which a filter or a tie-break fails.
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      if (SegmentField.fieldInfo(leaf.reader(), target.field()) != null) {
        return new KnnSearch(searcher, options, monitor).searchAlone(target, radius);
      }
    }
    return new Hits();
  }

  KnnSearch(IndexSearcher searcher, KnnOptions options, SearchMonitor monitor) throws IOException {
    String tieField = options.tieBreak();
    this.searcher = searcher;
    this.options = options;
    this.monitor = monitor;
    this.groups = options.grouping().start();
    this.tieBreak = tieField == null ? null : new TieBreak(searcher.getIndexReader(), tieField);
    this.passing = Passing.of(searcher, options.filter());
    this.goal = options.k() < searcher.getIndexReader().maxDoc() ? Goal.NEAREST : Goal.DISTANCES;
    this.leaves = new ArrayList<>(searcher.getLeafContexts());
    leaves.sort(LARGEST_FIRST);
  }

  /** Starts a search that takes one from {@code room} for each hit that it holds. */
  Sought seek(FieldTarget target, double radius, AtomicLong room) {
    return new Sought(target, new NearestQueue(options, radius, tieBreak, room), target.measurer());
  }

  private Hits searchAlone(FieldTarget target, double radius) throws IOException {
    Sought sought = seek(target, radius, new AtomicLong(Long.MAX_VALUE));
    inParallel(
        leaves,
        leaf -> searchAlone(leaf, leaf == leaves.get(0) ? sought : sought.forAnotherThread()));
    return sought.nearest.hits();
  }

  private <T> void inParallel(List<T> items, IOConsumer<T> work) throws IOException {
    if (items.size() == 1) {
      work.accept(items.get(0));
    } else {
      Tasks.forEach(searcher, items, work);
    }
  }

  /**
   * Searches a segment, on several threads if it is large. They all walk the whole tree, and each
   * leaf goes to the first that comes to it. With no executor, the first walk takes every leaf.
   */
  private void searchAlone(LeafReaderContext leaf, Sought sought) throws IOException {
    SegmentSearcher segment = SegmentSearcher.open(leaf.reader(), sought.target, monitor);
    if (segment == null) {
      return;
    }
    SegmentPlan plan = new SegmentPlan(segment, sought.measurer);
    DocIdSetIterator few =
        passing == null ? null : passing.ifFew(leaf, plan, sought.nearest.limit());
    if (few != null) {
      HitCollector collector = collector(leaf, segment, sought, leaf.reader().getLiveDocs());
      if (collector != null) {
        segment.verifyAll(few, sought.measurer, collector);
      }
    } else if (plan.threads() == 1
        || (passing != null && plan.verifies(passing.in(leaf).count(), sought.nearest.limit()))) {
      search(leaf, segment, List.of(sought), first -> true);
    } else {
      Set<Integer> claimed = ConcurrentHashMap.newKeySet();
      AtomicBoolean allClaimed = new AtomicBoolean();
      inParallel(
          Collections.nCopies(plan.threads(), sought),
          same -> {
            if (!allClaimed.get()) {
              search(leaf, List.of(same.forAnotherThread()), claimed::add);
              allClaimed.set(true);
            }
          });
    }
  }

  /** Searches every segment for a block of targets together, on the calling thread. */
  void searchBlock(List<Sought> block) throws IOException {
    for (LeafReaderContext leaf : leaves) {
      search(leaf, block, first -> true);
    }
  }

  private void search(LeafReaderContext leaf, List<Sought> block, IntPredicate claims)
      throws IOException {
    SegmentSearcher segment = SegmentSearcher.open(leaf.reader(), block.get(0).target, monitor);
    if (segment != null) {
      search(leaf, segment, block, claims);
    }
  }

  private void search(
      LeafReaderContext leaf, SegmentSearcher segment, List<Sought> block, IntPredicate claims)
      throws IOException {
    Passing.InSegment among = passing == null ? null : passing.in(leaf);
    if (among != null && among.count() == 0) {
      return;
    }
    Bits live = leaf.reader().getLiveDocs();
    Bits accepted = among == null ? live : among.accepted(live);
    List<Search> walks = new ArrayList<>(block.size());
    for (Sought sought : block) {
      HitCollector collector = collector(leaf, segment, sought, accepted);
      if (collector == null) {
        return;
      }
      walks.add(new Search(sought.measurer, collector, Scope.UNLIMITED.sharing(claims)));
    }
    if (among == null) {
      segment.search(walks);
    } else {
      SegmentPlan.searchAmong(segment, among.bits(), among.count(), walks);
    }
  }

  /** Returns null if the segment has no groups. */
  private @Nullable HitCollector collector(
      LeafReaderContext leaf, SegmentSearcher segment, Sought sought, @Nullable Bits accepted)
      throws IOException {
    Grouping.InSegment inSegment = groups.in(leaf);
    return inSegment == null
        ? null
        : new KnnCollector(goal, sought.nearest, segment, leaf.docBase, inSegment, accepted);
  }
}
