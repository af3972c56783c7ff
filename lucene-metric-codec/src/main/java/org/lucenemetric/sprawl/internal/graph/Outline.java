package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.store.Primitives.LongSet;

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

  private final SprawlMeta meta;
  private final Factory<R> factory;
  private final IndexInput data;
  private final LongSet opened = new LongSet();
  private int pointsSeen;

  /** Prepares to describe a sprawl, in a clone of the whole file. */
  public Outline(SprawlMeta meta, IndexInput data, Factory<R> factory) {
    this.meta = meta;
    this.factory = factory;
    this.data = data;
  }

  /** Describes the regions down to the given depth. */
  public R describeRoot(int depth) throws IOException {
    Root root = meta.root();
    String more = root == null ? "" : ", " + root.describe();
    return describe(meta.table().describe() + more, meta.tree(), 0, depth);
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
      Branch branch = new Branch(meta, data);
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
    if (AmbitRow.foci(words, row) == 1 && AmbitRow.end(words, row) == branch.regionEnd()) {
      return String.format(
          Locale.ROOT,
          "shell %.4g to %.4g",
          Math.max(0, AmbitRow.min(words, row)),
          AmbitRow.max(words, row));
    }
    int rows = 0;
    for (; row < branch.regionEnd(); row = AmbitRow.end(words, row)) {
      rows++;
    }
    return rows == 1 ? "ambit of 1 row" : "ambit of " + rows + " rows";
  }
}
