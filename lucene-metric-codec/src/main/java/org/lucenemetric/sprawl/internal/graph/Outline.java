package org.lucenemetric.sprawl.internal.graph;

import static org.lucenemetric.sprawl.internal.store.FloatPairs.high;
import static org.lucenemetric.sprawl.internal.store.FloatPairs.low;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.internal.hppc.LongHashSet;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.root.block.BlockRoots;
import org.lucenemetric.sprawl.internal.walk.Regions;

/**
 * Describes the top of a sprawl as a tree, for people to read.
 *
 * @param <R> the type of a region's description
 */
public final class Outline<R> {

  /**
   * Makes descriptions.
   *
   * @param <R> the type of a region's description
   */
  public interface Factory<R> {
    /** Describes a region, given the number of points that are first reached through it. */
    R region(String description, int points, List<R> children);
  }

  private final Sprawl sprawl;
  private final Factory<R> factory;
  private final IndexInput data;
  private final LongHashSet opened = new LongHashSet();
  private int pointsSeen;

  public Outline(Sprawl sprawl, Factory<R> factory) {
    this.sprawl = sprawl;
    this.factory = factory;
    this.data = sprawl.data.clone();
  }

  public R describeRoot(int depth) throws IOException {
    BlockRoots roots = sprawl.meta.blockRoots();
    String more = roots == null ? "" : ", " + roots.roots().size() + " block roots";
    return describe(sprawl.meta.table().describe() + more, sprawl.meta.root(), 0, depth);
  }

  private R describe(String region, long node, int covered, int depth) throws IOException {
    int before = pointsSeen;
    List<R> children = new ArrayList<>();
    String description = region;
    if (!opened.add(node)) {
      description += ", to a node shown elsewhere";
    } else if (!NodeRefs.isBranch(node)) {
      description += NodeRefs.kind(node) == NodeRefs.CLIQUE ? ", clique" : ", bucket";
      pointsSeen += NodeRefs.size(node);
    } else if (depth <= 0 && covered > 0) {
      pointsSeen += covered;
    } else {
      Branch branch = new Branch(sprawl.meta, data);
      branch.open(node);
      while (branch.nextEdge()) {
        children.add(describe(shape(branch), branch.child(), branch.count(), depth - 1));
      }
      Collections.reverse(children);
    }
    return factory.region(description, pointsSeen - before, depth > 0 ? children : List.of());
  }

  private static String shape(Branch branch) {
    long[] words = branch.words();
    int row = branch.region();
    if (branch.hasBoxes() || row == branch.regionEnd()) {
      return branch.hasBoxes() ? "box" : "everything";
    }
    if (Regions.terms(words, row) == 1 && row + 3 == branch.regionEnd()) {
      return String.format(
          Locale.ROOT,
          "shell %.4g to %.4g",
          Math.max(0, low(words[row + 1])),
          high(words[row + 1]));
    }
    int rows = 0;
    for (; row < branch.regionEnd(); row += 2 + Regions.terms(words, row)) {
      rows++;
    }
    return rows == 1 ? "ambit of 1 row" : "ambit of " + rows + " rows";
  }
}
