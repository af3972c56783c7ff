package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.lucene.util.IntroSorter;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.graph.Priority;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/**
 * The points that a node is responsible for: a run of an array, which sorting reorders in place.
 *
 * <p>The rows that a group makes are tight around its own points. So a layout may share points out
 * in any way at all, as it must when distances tie, and every point still lies inside the regions
 * above it. A focus stays among the points, and ends up in a bucket like any other.
 */
public final class Group {

  /** What all groups of one build share. */
  static final class Source {
    private final GraphWriter graph;
    private final int[] pivots;
    private final Random random;

    Source(GraphWriter graph, int[] pivots, Random random) {
      this.graph = graph;
      this.pivots = pivots;
      this.random = random;
    }
  }

  private final Source source;
  private final int[] ords;
  private final int from;
  private final int to;
  private final List<Focus> foci = new ArrayList<>();

  Group(Source source, int[] ords) {
    this(source, ords, 0, ords.length);
  }

  private Group(Source source, int[] ords, int from, int to) {
    this.source = source;
    this.ords = ords;
    this.from = from;
    this.to = to;
  }

  /** Returns what the build writes its nodes with. */
  public GraphWriter graph() {
    return source.graph;
  }

  Random random() {
    return source.random;
  }

  /** Returns the ord of one of the segment's shared pivots: best first, and then round again. */
  public int pivot(int index) {
    return source.pivots[index % source.pivots.length];
  }

  /** Returns the number of points. */
  public int size() {
    return to - from;
  }

  /** Returns the ord of one of the points. */
  public int ord(int index) {
    return ords[from + index];
  }

  /** Returns a group of other points of the same build. */
  public Group of(int[] otherOrds) {
    return new Group(source, otherOrds);
  }

  /** Returns a run of these points, with no foci. Sorting it leaves this group's foci stale. */
  public Group range(int start, int end) {
    return new Group(source, ords, from + start, from + end);
  }

  /** Returns the foci that this group inherited or measured, oldest first. */
  public List<Focus> foci() {
    return List.copyOf(foci);
  }

  /** Takes over foci that a group around this one measured, in place of any it had. */
  public void inherit(List<Focus> measured) {
    foci.clear();
    foci.addAll(measured);
  }

  /** Measures every point from the one with the given ord, unless that has been done. */
  public Focus measure(int ord) throws IOException {
    for (Focus focus : foci) {
      if (focus.ord == ord) {
        return focus;
      }
    }
    Values values = graph().values();
    Kernel kernel = values.kernel(graph().metric(), ord);
    double[] distances = new double[size()];
    for (int i = 0; i < distances.length; i++) {
      distances[i] = values.distance(kernel, ord(i));
    }
    Focus focus = new Focus(ord, kernel, distances, from);
    foci.add(focus);
    return focus;
  }

  /** Returns the distance of one of the points from a focus. */
  public double distance(Focus focus, int index) {
    return focus.at(from + index);
  }

  /** Sorts the points by a key of their present indexes, and returns the keys in order. */
  public double[] sortBy(IntToDoubleFunction key) {
    double[] keys = new double[size()];
    Arrays.setAll(keys, key);
    new IntroSorter() {
      private double pivot;

      @Override
      protected void setPivot(int i) {
        pivot = keys[i];
      }

      @Override
      protected int comparePivot(int j) {
        return Double.compare(pivot, keys[j]);
      }

      @Override
      protected void swap(int i, int j) {
        double moved = keys[i];
        keys[i] = keys[j];
        keys[j] = moved;
        Group.this.swap(i, j);
      }
    }.sort(0, keys.length);
    return keys;
  }

  /** Sorts the points by their distances from a focus, and returns those. */
  public double[] sortBy(Focus focus) {
    return sortBy(i -> distance(focus, i));
  }

  /** Exchanges two of the points. */
  public void swap(int i, int j) {
    int ord = ord(i);
    ords[from + i] = ord(j);
    ords[from + j] = ord;
    for (Focus focus : foci) {
      focus.swap(from + i, from + j);
    }
  }

  /** Returns the thinnest shell around a focus that holds these points. */
  public AmbitRow shell(Focus focus) {
    double inner = Double.POSITIVE_INFINITY;
    double outer = 0;
    for (int i = 0; i < size(); i++) {
      inner = Math.min(inner, distance(focus, i));
      outer = Math.max(outer, distance(focus, i));
    }
    return AmbitRow.shell(focus.ord, inner, outer);
  }

  /** Returns the smallest ball around a focus that holds these points. */
  public AmbitRow ball(Focus focus) {
    return shell(focus).widen(0, 0);
  }

  /** Returns the tightest row with the given weights that holds these points. */
  public AmbitRow row(List<Focus> over, float[] weights, float power) {
    AmbitRow row = new AmbitRow(over.stream().mapToInt(f -> f.ord).toArray(), weights, power);
    double[] distances = new double[over.size()];
    for (int i = 0; i < size(); i++) {
      for (int term = 0; term < distances.length; term++) {
        distances[term] = distance(over.get(term), i);
      }
      row.cover(distances);
    }
    return row;
  }

  /** Writes these points as a bucket. */
  public Node bucket() throws IOException {
    return graph().bucket(ords, from, to);
  }

  /** Writes these points as a clique. */
  public Node clique(Priority priority, int pivots) throws IOException {
    return graph().clique(ords, from, to, priority, pivots);
  }
}
