package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Node;

/** A layout that splits its points again and again, by one rule, until they fit a leaf. */
public interface Tree extends HeapLayout {

  /**
   * One child of a node, before it is built.
   *
   * @param points its points
   * @param region rows that all of those meet
   */
  record Cell(Group points, List<AmbitRow> region) {}

  /** Returns the most points in a leaf. */
  int leafSize();

  /** Shares out the points of a node at the given depth. One cell means that the rule failed. */
  List<Cell> split(Group group, int depth) throws IOException;

  /** Writes a group that is small enough to be a leaf. */
  default Node leaf(Group group) throws IOException {
    return group.bucket();
  }

  @Override
  default Node build(Group group) throws IOException {
    return grow(group, 0, 8.0 * group.size());
  }

  /**
   * A rule may split off a few points at a time, which would make the build deep and quadratic. So
   * a group that is larger than an allowance, which shrinks with each level, is halved instead.
   */
  private Node grow(Group group, int depth, double allowance) throws IOException {
    if (group.size() <= leafSize()) {
      return leaf(group);
    }
    List<Cell> cells = group.size() <= allowance ? split(group, depth) : List.of();
    if (cells.size() < 2) {
      cells = shells(group, Sample.vantagePoint(group), 2);
    }
    // Frees the distances that no cell has inherited.
    group.inherit(List.of());
    List<Edge> edges = new ArrayList<>();
    for (Cell cell : cells) {
      edges.add(new Edge(grow(cell.points(), depth + 1, 0.8 * allowance), cell.region()));
    }
    return group.graph().ambits(edges);
  }

  /** Returns the arity, or less if that many children would leave the leaves nearly empty. */
  default int children(Group group, int arity) {
    return Math.min(arity, (group.size() - 1) / leafSize() + 1);
  }

  /** Cuts a group into shells of about equal numbers of points around a focus. */
  static List<Cell> shells(Group group, Focus focus, int count) {
    return inShells(Cuts.even(group, group.sortBy(focus), count), focus);
  }

  /** Gives each group its shell around a focus. */
  static List<Cell> inShells(List<Group> groups, Focus focus) {
    return groups.stream().map(points -> new Cell(points, List.of(points.shell(focus)))).toList();
  }
}
