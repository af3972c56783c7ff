package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lucenemetric.sprawl.internal.build.Cuts;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.HeapLayout;
import org.lucenemetric.sprawl.internal.build.Sample;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Node;

/**
 * The vantage-point tree, with more rows in each region. Their foci are those of the nodes above,
 * which a search has measured, so they cost it no distance call. Their weights are fitted to keep
 * out <i>examples</i>: points from nearby subtrees, which stand in for the queries that get there.
 *
 * @param rows the most linear rows to add to a region
 * @param foci how many of the latest foci on the path they may use
 * @param power the power of the distances in one more, non-linear row; 1 for no such row
 */
public record LearnedTree(int rows, int foci, float power, int bucketSize) implements HeapLayout {
  private static final int EXAMPLES = 32;
  private static final int MEMBERS = 48;

  /** A point with its distances from foci, by their ords. */
  private record Example(int ord, Map<Integer, Double> distances) {}

  private record Child(Group points, List<AmbitRow> region, List<Example> examples) {}

  @Override
  public int distancesHeld() {
    return foci;
  }

  @Override
  public Node build(Group group) throws IOException {
    return grow(group, List.of());
  }

  private Node grow(Group group, List<Example> inherited) throws IOException {
    if (group.size() <= bucketSize) {
      return group.bucket();
    }
    List<Edge> edges = new ArrayList<>();
    for (Child child : split(group, inherited)) {
      edges.add(new Edge(grow(child.points(), child.examples()), child.region()));
    }
    return group.graph().ambits(edges);
  }

  private List<Child> split(Group group, List<Example> inherited) throws IOException {
    Focus focus = Sample.vantagePoint(group);
    List<Focus> path = group.foci();
    List<Group> halves = Cuts.even(group, group.sortBy(focus), 2);
    // Half the examples come from the sibling, a quarter from the parent's sibling, and so on.
    List<Example> farther = new ArrayList<>();
    for (int i = 0; i < inherited.size(); i += 2) {
      Example example = inherited.get(i);
      if (!example.distances().containsKey(focus.ord)) {
        example
            .distances()
            .put(focus.ord, group.graph().values().distance(focus.kernel, example.ord()));
      }
      farther.add(example);
    }
    List<Child> children = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      Group points = halves.get(half);
      List<Example> examples = new ArrayList<>(spread(halves.get(1 - half), path, EXAMPLES / 2));
      examples.addAll(farther);
      List<AmbitRow> region = new ArrayList<>(List.of(points.shell(focus)));
      RowFitter fitter =
          new RowFitter(table(spread(points, path, MEMBERS), path), table(examples, path));
      fitter.assumeShell(path.indexOf(focus));
      fitter.fit(1, rows).forEach(weights -> region.add(row(points, path, weights, 1)));
      if (power < 1) {
        fitter.fit(power, 1).forEach(weights -> region.add(row(points, path, weights, power)));
      }
      points.inherit(path.subList(Math.max(0, path.size() - foci + 1), path.size()));
      children.add(new Child(points, region, examples));
    }
    return children;
  }

  /** Returns at most so many of a group's points, at even steps through it. */
  private static List<Example> spread(Group group, List<Focus> path, int most) {
    int count = Math.min(most, group.size());
    List<Example> examples = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      int index = (int) (i * (group.size() - 1) / Math.max(1, count - 1));
      Map<Integer, Double> distances = new HashMap<>();
      path.forEach(focus -> distances.put(focus.ord, group.distance(focus, index)));
      examples.add(new Example(group.ord(index), distances));
    }
    return examples;
  }

  /** Returns the distances from each focus to each point. */
  private static double[][] table(List<Example> points, List<Focus> path) {
    double[][] table = new double[path.size()][points.size()];
    for (int focus = 0; focus < table.length; focus++) {
      int ord = path.get(focus).ord;
      Arrays.setAll(
          table[focus], point -> Objects.requireNonNull(points.get(point).distances().get(ord)));
    }
    return table;
  }

  private static AmbitRow row(Group points, List<Focus> path, double[] weights, float power) {
    int[] used = IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
    float[] nonZero = new float[used.length];
    for (int term = 0; term < used.length; term++) {
      nonZero[term] = (float) weights[used[term]];
    }
    return points.row(Arrays.stream(used).mapToObj(path::get).toList(), nonZero, power);
  }
}
