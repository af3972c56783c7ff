package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.graph.Clique;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.table.OrderedProbe;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.Table;

/** Opens buckets for one search: selects rows by the table, and has their points visited. */
final class Buckets {
  /**
   * After so many buckets in a row where the table rules out little, it is read ever less often.
   */
  private static final int PATIENCE = 8;

  private static final int MAX_WAITING = 1 << 14;

  private final int points;
  private final IndexInput data;
  private final Probe[] probes;
  private final Visitor visitor;
  private final boolean ball;
  private final boolean nearest;
  private final boolean costly;

  /** Selected points that wait while nearer ones may shrink the limit past them. */
  private final Frontier waiting = new Frontier(true);

  private final Selection selection = new Selection();
  private final @Nullable Deepening deepening;
  private int fruitless;

  Buckets(int points, IndexInput data, Probe[] probes, Visitor visitor) {
    this.points = points;
    this.data = data;
    this.probes = probes;
    this.visitor = visitor;
    this.ball = visitor.target.isBall();
    this.nearest = visitor.goal == Goal.NEAREST;
    this.costly = probes[0].isCostly();
    this.deepening =
        nearest && ball && probes[0] instanceof OrderedProbe ordered
            ? new Deepening(ordered, points, data, visitor)
            : null;
  }

  /** Returns the first point of a bucket or clique, leaving the input at what follows it. */
  static int readFirst(IndexInput data, long node, int points) throws IOException {
    data.seek(NodeRefs.position(node));
    long first = data.readLong();
    if (NodeRefs.size(node) > Table.MAX_BUCKET_SIZE
        || first < 0
        || first > points - NodeRefs.size(node)) {
      throw new CorruptIndexException("bad bucket at " + NodeRefs.position(node), data);
    }
    return (int) first;
  }

  /** Returns whether buckets are read as they are opened, so that file order would pay. */
  boolean canSweep() {
    return deepening == null;
  }

  void open(long node, double bound) throws IOException {
    if (deepening != null && NodeRefs.kind(node) == NodeRefs.BUCKET) {
      deepening.add(node, bound);
      return;
    }
    int count = NodeRefs.size(node);
    int first = readFirst(data, node, points);
    if (NodeRefs.kind(node) == NodeRefs.CLIQUE) {
      new Elimination(new Clique(data, node), first, visitor).run();
    } else if (fruitless < PATIENCE || Integer.bitCount(fruitless) == 1) {
      filter(node, first, count);
    } else {
      fruitless++;
      for (int point = first; point < first + count; point++) {
        visitor.visit(point, Double.NEGATIVE_INFINITY);
      }
    }
    if (nearest) {
      visitor.flush();
    }
  }

  private void filter(long node, int first, int count) throws IOException {
    double limit = visitor.limit();
    boolean unlimited = limit == Double.POSITIVE_INFINITY;
    long position = NodeRefs.position(node) + Long.BYTES;
    selection.clear();
    if (ball) {
      probes[0].select(position, count, limit, selection);
    } else {
      selectByIntervals(position, first, count);
    }
    int selected = selection.size();
    fruitless =
        probes[0].isWorthSkipping() && selected >= count - count / 16 && !unlimited
            ? fruitless + 1
            : 0;
    if (nearest && (costly || unlimited) && fruitless < PATIENCE) {
      for (int i = 0; i < selected; i++) {
        waiting.push(selection.bound(i), first + selection.row(i));
      }
      visitMostPromising();
    } else {
      for (int i = 0; i < selected; i++) {
        visitor.visit(first + selection.row(i), selection.bound(i));
      }
    }
  }

  /** Visits all that is still waiting. */
  void finish() throws IOException {
    visitWaiting(Double.POSITIVE_INFINITY);
    visitor.flush();
  }

  private void selectByIntervals(long position, int first, int count) throws IOException {
    double[][] lowers = new double[probes.length][count];
    double[][] uppers = new double[probes.length][count];
    for (int focus = 0; focus < probes.length; focus++) {
      probes[focus].intervals(position, count, lowers[focus], uppers[focus]);
    }
    double[] lower = new double[probes.length];
    double[] upper = new double[probes.length];
    for (int row = 0; row < count; row++) {
      for (int focus = 0; focus < probes.length; focus++) {
        lower[focus] = lowers[focus][row];
        upper[focus] = uppers[focus][row];
      }
      double bound = visitor.target.minRemoteness(lower, upper);
      if (visitor.goal == Goal.MATCHES
          && visitor.target.maxRemoteness(lower, upper) <= visitor.limit()) {
        visitor.reportAll(first + row, 1);
      } else if (bound <= visitor.limit()) {
        selection.add(row, bound);
      }
    }
  }

  /** Visits waiting points until there is a limit, and then while each one shrinks it. */
  private void visitMostPromising() throws IOException {
    double before;
    do {
      before = visitor.limit();
    } while (visitNext(Double.POSITIVE_INFINITY)
        && (visitor.limit() < before
            || before == Double.POSITIVE_INFINITY
            || waiting.size() > MAX_WAITING
            || !costly));
  }

  /** Visits the waiting points whose bounds are at most as given, best first. */
  void visitWaiting(double maxBound) throws IOException {
    if (deepening != null) {
      deepening.advance(maxBound);
    }
    boolean more = true;
    while (more) {
      more = visitNext(maxBound);
    }
  }

  private boolean visitNext(double maxBound) throws IOException {
    if (waiting.size() > 0 && waiting.nextBound() > visitor.limit()) {
      waiting.clear();
    }
    if (waiting.size() == 0 || waiting.nextBound() > maxBound) {
      return false;
    }
    double bound = waiting.nextBound();
    visitor.visit((int) waiting.pop(), bound);
    visitor.flush();
    return true;
  }
}
