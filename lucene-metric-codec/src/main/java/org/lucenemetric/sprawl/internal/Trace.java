package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.Leaf;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Documents;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.walk.Route;
import org.lucenemetric.sprawl.internal.walk.Walk;

/** Follows one range search, and tells what it did in each region. For people, not for speed. */
public final class Trace implements HitCollector, Walk.Listener {

  /**
   * Makes the descriptions of regions.
   *
   * @param <R> their type
   */
  public interface Factory<R> {
    /** Describes a region, with the work in it and below it. */
    R region(
        boolean opened,
        double minDistance,
        int points,
        long distanceCalls,
        int hits,
        int exampleDoc,
        List<R> children);
  }

  /** What was done at a node, and later what was done below it too. */
  private static final class Tally {
    int points;
    long distanceCalls;
    int hits;
    int exampleDoc = -1;
    double exampleDistance = Double.POSITIVE_INFINITY;

    /** The example is the nearest hit, or else the first document offered. */
    void offer(int doc, double distance) {
      if (exampleDoc < 0 || distance < exampleDistance) {
        exampleDoc = doc;
        exampleDistance = distance;
      }
    }

    void add(Tally below) {
      points += below.points;
      distanceCalls += below.distanceCalls;
      hits += below.hits;
      offer(below.exampleDoc, below.exampleDistance);
    }
  }

  private final SprawlMeta meta;
  private final IndexInput data;
  private final Route route;
  private final Measurer measurer;
  private final double radius;
  private final @Nullable Bits liveDocs;
  private final Documents documents;
  private final Map<Long, Tally> opened = new HashMap<>();
  private final Map<Long, Double> bounds = new HashMap<>();
  private final Set<Long> described = new HashSet<>();
  private final Set<Integer> found = new HashSet<>();

  /** The work before the tree is entered: in a root, and on the table's pivots. */
  private final Tally start = new Tally();

  private Tally current = start;
  private long callsTallied;

  Trace(SprawlMeta meta, IndexInput data, Route route, double radius, @Nullable Bits liveDocs)
      throws IOException {
    this.meta = meta;
    this.data = data;
    this.route = route;
    this.measurer = route.measurer();
    this.radius = radius;
    this.liveDocs = liveDocs;
    this.documents = new Documents(meta.postings(), Inputs.randomAccess(data), this);
  }

  <R> R run(Factory<R> factory) throws IOException {
    new Walk(route.meta(), data, measurer, this, Scope.UNLIMITED).run(this);
    tallyCalls();
    return describe(meta.tree(), start, factory);
  }

  /** Values are measured in batches, so the last node's are finished before the next is begun. */
  @Override
  public void opens(long node, Candidates waiting) throws IOException {
    waiting.flush();
    tallyCalls();
    current = new Tally();
    opened.put(node, current);
  }

  private void tallyCalls() {
    current.distanceCalls += measurer.distanceCalls() - callsTallied;
    callsTallied = measurer.distanceCalls();
  }

  @Override
  public void bounds(long node, double minRemoteness) {
    bounds.put(node, Math.max(0, measurer.minExact(minRemoteness)));
  }

  @Override
  public void collect(int doc, double remoteness) {
    if (found.add(doc)) {
      current.hits++;
      current.offer(doc, remoteness);
    }
  }

  /** Describes a node and adds it to a tally. One that several edges lead to is described once. */
  private <R> R describe(long node, Tally tally, Factory<R> factory) throws IOException {
    boolean isOpened = opened.containsKey(node);
    tally.add(opened.getOrDefault(node, new Tally()));
    List<R> children = new ArrayList<>();
    if (NodeRefs.isBranch(node)) {
      Branch branch = new Branch(meta, data);
      branch.open(node);
      while (branch.nextEdge()) {
        long child = branch.child();
        // Under a skipped node, a child that was opened was reached another way, and shows there.
        if ((isOpened || !opened.containsKey(child)) && described.add(child)) {
          Tally below = new Tally();
          R region = describe(child, below, factory);
          if (below.points > 0 || below.distanceCalls > 0) {
            children.add(region);
          }
          tally.add(below);
        }
      }
      Collections.reverse(children);
    } else {
      tally.points += NodeRefs.size(node);
      int first = Leaf.readFirst(data, node, meta.points().size());
      tally.offer(documents.first(first), Double.POSITIVE_INFINITY);
    }
    return factory.region(
        isOpened,
        isOpened && NodeRefs.isShared(node) ? 0 : bounds.getOrDefault(node, 0.0),
        tally.points,
        tally.distanceCalls,
        tally.hits,
        tally.exampleDoc,
        isOpened ? children : List.of());
  }

  @Override
  public Goal goal() {
    return Goal.DISTANCES;
  }

  @Override
  public double limit() {
    return radius;
  }

  @Override
  public @Nullable Bits accepted() {
    return liveDocs;
  }

  @Override
  public void poll() {}
}
