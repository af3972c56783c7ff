package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Nearness;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;

/**
 * Finds the cells that are near some cells of one segment, their <i>home</i>, and in the same
 * block. It gathers a block of searches, which then walk each segment together. One thread only.
 */
final class PartnerSearch {
  /**
   * Takes the cells that one search finds, in no order; each once, unless distances are not wanted.
   */
  interface Sink {
    /** Takes a cell of a segment; its distance is NaN if the goal let it go unmeasured. */
    void accept(Cells segment, int cell, double distance) throws IOException;
  }

  /** Says which cells a search may find. */
  interface Wanted {
    boolean test(Cells segment, int cell);
  }

  /**
   * The search for the partners of a cell.
   *
   * @param wanted null for all the cells that come after it, so that each pair is measured once
   */
  record Pending(
      int cell, Measurer measurer, Goal goal, double radius, @Nullable Wanted wanted, Sink sink) {}

  private final List<Cells> segments;
  private final List<SegmentSearcher> opened;
  private final int home;
  private final Nearness nearness;
  private final Goal goal;
  private final SortedSetDocValues values;
  private final List<Pending> pending = new ArrayList<>();

  /** Takes all the segments, a searcher of each, and the index of the home among them. */
  PartnerSearch(
      List<Cells> segments, List<SegmentSearcher> opened, int home, Nearness nearness, Goal goal)
      throws IOException {
    this.segments = segments;
    this.opened = opened;
    this.home = home;
    this.nearness = nearness;
    this.goal = goal;
    this.values = opened.get(home).field().docValues();
  }

  Cells home() {
    return segments.get(home);
  }

  /** Throws if the join is out of time. */
  void poll() throws IOException {
    opened.get(home).poll();
  }

  /** Has the later cells near a cell found, by the next {@link #flush} at the latest. */
  void addForLater(int cell, Sink sink) throws IOException {
    add(cell, null, sink);
  }

  /** Has the wanted cells near a cell found, in every segment; null wants those after it. */
  void add(int cell, @Nullable Wanted wanted, Sink sink) throws IOException {
    BytesRef value = opened.get(home).field().untagged(values, home().ord(cell));
    byte[] centre = BytesRef.deepCopyOf(value).bytes;
    pending.add(
        new Pending(
            cell, nearness.target(centre).measurer(), goal, nearness.radius(centre), wanted, sink));
    if (pending.size() == Search.BLOCK) {
      flush();
    }
  }

  /** Runs the searches that have been added. */
  void flush() throws IOException {
    for (int index = 0; index < segments.size(); index++) {
      SegmentSearcher segment = opened.get(index);
      List<Search> walks = new ArrayList<>(pending.size());
      for (Pending next : pending) {
        if (next.wanted != null || index >= home) {
          plan(next, index, walks);
        }
      }
      List<Search> unfinished = walks.isEmpty() ? walks : segment.search(walks);
      for (Search walk : walks) {
        Partners partners = (Partners) walk.collector();
        if (unfinished.contains(walk)) {
          partners.verify();
        }
        partners.finish();
      }
    }
    pending.clear();
  }

  /** Verifies the cells that a search may find in a segment, or adds a walk for them. */
  private void plan(Pending search, int index, List<Search> walks) throws IOException {
    Cells cells = segments.get(index);
    SegmentSearcher segment = opened.get(index);
    int block = home().block(search.cell);
    int first = cells.firstOf(block);
    int from = index == home && search.wanted == null ? search.cell + 1 : first;
    int to = cells.firstOf(block + 1);
    if (first == to) {
      return;
    }
    Partners partners = new Partners(search, cells, segment, block, from, to);
    Scope scope = Scope.UNLIMITED;
    // If the block has cells for at least half of the points, it is walked with no plan or budget.
    if (to - first < cells.points() / 2) {
      SegmentPlan plan = new SegmentPlan(segment, search.measurer);
      if (plan.verifies(partners.size(), search.radius)) {
        if (from < to) {
          partners.verify();
          partners.finish();
        }
        return;
      }
      scope = plan.scopeAmong(scope, partners, search.radius);
    }
    walks.add(
        new Search(
            search.measurer, partners, scope.from(from > first ? cells.point(from - 1) + 1 : 0)));
  }
}
