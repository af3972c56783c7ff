package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.Search;
import org.lucenemetric.sprawl.internal.table.Workspace;

/**
 * Runs a block of walks in step. Those that have to read much of the table read it one stretch at a
 * time, all in turn, so that each stretch comes from memory once and from the cache after that.
 * Where the table allows it, range searches make one {@link JointWalk} instead.
 */
public final class WalkBlock {
  /**
   * The cost of one walk's reading a stretch: about 128 KB of rows, which the second cache holds.
   */
  private static final double STRETCH_COST = (1 << 14) * Costs.WORD;

  private WalkBlock() {}

  /**
   * Runs the searches in a clone of the whole file, and returns those whose budgets ran out.
   *
   * @param suits as for {@link Route#of}
   */
  public static List<Search> run(
      SprawlMeta meta, boolean suits, IndexInput data, List<Search> searches) throws IOException {
    JointWalk joint = suits ? JointWalk.of(meta, data, searches) : null;
    if (joint != null) {
      joint.run();
      return List.of();
    }
    long stretch = (long) (STRETCH_COST / Math.max(Costs.WORD, meta.table().costs().row())) + 1;
    List<Search> unfinished = new ArrayList<>(0);
    List<Paused> paused = new ArrayList<>(0);
    int firstEnd = searches.size() == 1 ? Walk.ENDED : 0;
    Workspace workspace = searches.size() == 1 ? null : new Workspace();
    for (Search search : searches) {
      Route route = Route.of(meta, suits, search.measurer());
      Walk walk =
          new Walk(route.meta(), data, route.measurer(), search.collector(), search.scope());
      walk.workspace = workspace;
      advance(search, walk, firstEnd, paused, unfinished);
    }
    while (!paused.isEmpty()) {
      long first = paused.stream().mapToInt(Paused::nextPoint).min().orElseThrow();
      int end = (int) Math.min(Walk.ENDED, first + stretch);
      List<Paused> before = paused;
      paused = new ArrayList<>(before.size());
      for (Paused next : before) {
        advance(next.search, next.walk, end, paused, unfinished);
      }
    }
    return unfinished;
  }

  private record Paused(Search search, Walk walk, int nextPoint) {}

  private static void advance(
      Search search, Walk walk, int endPoint, List<Paused> paused, List<Search> unfinished)
      throws IOException {
    int next = walk.advance(endPoint, Walk.Listener.NONE);
    if (next != Walk.ENDED) {
      paused.add(new Paused(search, walk, next));
    } else if (!walk.isComplete()) {
      unfinished.add(search);
    }
  }
}
