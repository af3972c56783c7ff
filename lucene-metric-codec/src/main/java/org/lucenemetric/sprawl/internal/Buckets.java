package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.lucenemetric.sprawl.internal.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Table;

/** Opens buckets for one search: selects rows by the table, and has their points visited. */
final class Buckets {
  /** After this many buckets in a row where the table rules out little, it is read less often. */
  private static final int PATIENCE = 8;

  private static final int MAX_WAITING = 1 << 14;

  private final int points;
  private final IndexInput data;
  private final Probe[] probes;
  private final Visitor visitor;
  private final boolean ball;
  private final boolean ranks;

  /** Selected points that wait while nearer ones may shrink the limit past them. */
  private final Frontier waiting = new Frontier(true);

  private int[] rows = new int[0];
  private double[] bounds = new double[0];
  private int fruitless;

  Buckets(int points, IndexInput data, Probe[] probes, Visitor visitor) {
    this.points = points;
    this.data = data;
    this.probes = probes;
    this.visitor = visitor;
    this.ball = visitor.target.isBall();
    this.ranks = visitor.goal == Goal.NEAREST && probes[0].ranksRows();
  }

  /** Returns the first point of a bucket or clique, leaving the input at what follows it. */
  static int readFirst(IndexInput data, long node, int points) throws IOException {
    data.seek(Refs.position(node));
    long first = data.readLong();
    if (Refs.size(node) > Table.MAX_BUCKET_SIZE || first < 0 || first > points - Refs.size(node)) {
      throw new CorruptIndexException("bad bucket at " + Refs.position(node), data);
    }
    return (int) first;
  }

  void open(long node) throws IOException {
    int count = Refs.size(node);
    int first = readFirst(data, node, points);
    if (Refs.kind(node) == Refs.CLIQUE) {
      new Elimination(new Clique(data, node), first, visitor).run();
    } else if (fruitless >= PATIENCE && ++fruitless % PATIENCE != 0) {
      visitor.visitAll(first, count);
    } else {
      filter(Refs.position(node) + Long.BYTES, first, count);
    }
  }

  private void filter(long position, int first, int count) throws IOException {
    if (rows.length < count) {
      rows = new int[ArrayUtil.oversize(count, Integer.BYTES)];
      bounds = new double[rows.length];
    }
    boolean unlimited = visitor.limit() == Double.POSITIVE_INFINITY;
    int selected =
        ball
            ? probes[0].select(position, count, visitor.limit(), rows, bounds)
            : selectByIntervals(position, first, count);
    fruitless = selected > count - count / 16 - 1 && !unlimited ? fruitless + 1 : 0;
    if (ranks || (unlimited && visitor.goal == Goal.NEAREST)) {
      for (int i = 0; i < selected; i++) {
        waiting.push(bounds[i], first + rows[i]);
      }
      visitMostPromising();
    } else {
      for (int i = 0; i < selected; i++) {
        visitor.visit(first + rows[i], bounds[i]);
      }
    }
  }

  private int selectByIntervals(long position, int first, int count) throws IOException {
    double[][] lowers = new double[probes.length][count];
    double[][] uppers = new double[probes.length][count];
    for (int focus = 0; focus < probes.length; focus++) {
      probes[focus].intervals(position, count, lowers[focus], uppers[focus]);
    }
    double[] lower = new double[probes.length];
    double[] upper = new double[probes.length];
    int selected = 0;
    for (int row = 0; row < count; row++) {
      for (int focus = 0; focus < probes.length; focus++) {
        lower[focus] = lowers[focus][row];
        upper[focus] = uppers[focus][row];
      }
      rows[selected] = row;
      bounds[selected] = visitor.target.minRemoteness(lower, upper);
      if (visitor.goal == Goal.MATCHES
          && visitor.target.maxRemoteness(lower, upper) <= visitor.limit()) {
        visitor.reportAll(first + row, 1);
      } else if (bounds[selected] <= visitor.limit()) {
        selected++;
      }
    }
    return selected;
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
            || !ranks));
  }

  /** Visits the waiting points whose bounds are at most as given, best first. */
  void visitWaiting(double maxBound) throws IOException {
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
    return true;
  }
}
