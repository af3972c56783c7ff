package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.build.Cuts;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.HeapLayout;
import org.lucenemetric.sprawl.internal.build.Sample;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/**
 * The excluded-middle forest: each node has a ball, its complement, and a shell between them. The
 * points in all the shells of one tree make up the next tree, to which each shell leads, so the
 * graph is a DAG. With foci that each level shares, it is the D-index.
 *
 * <p>A node's regions are fitted when it is split, so they also contain the points that a deeper
 * shell later hands to the next tree. They must: the path through that shell is the one that is
 * sure to lead a search to those points.
 *
 * @param trees the most trees; the last excludes nothing
 * @param middle the share of a node's points that its shell takes
 */
public record Forest(int trees, double middle, boolean sharesFoci, int bucketSize)
    implements HeapLayout {

  /** A subtree that cannot be written until the next tree has been. */
  private interface Plan {
    Node write(@Nullable Node next) throws IOException;
  }

  private record Way(Plan plan, AmbitRow shell) {}

  @Override
  public int sharedPivots() {
    return sharesFoci ? 32 : 0;
  }

  @Override
  public Node build(Group group) throws IOException {
    return build(group, 0);
  }

  private Node build(Group group, int tree) throws IOException {
    IntList excluded = new IntList();
    Plan plan = plan(group, tree, 0, excluded);
    return plan.write(
        excluded.isEmpty() ? null : build(group.of(excluded.toArray()), tree + 1).shared());
  }

  private Plan plan(Group group, int tree, int depth, IntList excluded) throws IOException {
    if (group.size() <= bucketSize) {
      return next -> group.bucket();
    }
    Focus focus =
        sharesFoci ? group.measure(group.pivot(tree + depth)) : Sample.vantagePoint(group);
    double[] distances = group.sortBy(focus);
    group.inherit(List.of());
    List<Way> ways = new ArrayList<>();
    List<Group> sides;
    if (tree == trees - 1 || group.size() < 3) {
      sides = Cuts.even(group, distances, 2);
    } else {
      int width = Math.max(1, (int) (middle * group.size()));
      int start = (group.size() - width) / 2;
      int end = start + width;
      // Widen the shell so that equal distances stay together, unless it would then hold most of
      // the points or leave one side empty.
      int before = Cuts.startOfTies(distances, start);
      int after = Cuts.endOfTies(distances, end - 1);
      if (before > 0 && after < group.size() && after - before <= group.size() / 2) {
        start = before;
        end = after;
      }
      IntStream.range(start, end).forEach(i -> excluded.add(group.ord(i)));
      ways.add(new Way(Objects::requireNonNull, group.range(start, end).shell(focus)));
      sides = List.of(group.range(0, start), group.range(end, group.size()));
    }
    for (Group side : sides) {
      AmbitRow shell = side.shell(focus);
      ways.add(new Way(plan(side, tree, depth + 1, excluded), shell));
    }
    return next -> {
      List<Edge> edges = new ArrayList<>();
      for (Way way : ways) {
        edges.add(new Edge(way.plan().write(next), List.of(way.shell())));
      }
      return group.graph().ambits(edges);
    };
  }
}
