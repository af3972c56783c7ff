package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.measure.PointBounds;
import org.lucenemetric.sprawl.internal.measure.Target;

/**
 * The table as a target of several foci sees it: each focus gets an interval for its distance from
 * a box or a row, and the target combines those into bounds on the remoteness.
 */
final class CombinedProbe implements Probe {
  private final Target target;
  private final Probe[] probes;

  // An interval for each focus; and the same for each row of a bucket.
  private final double[] lower;
  private final double[] upper;
  private final double[][] lowers;
  private final double[][] uppers;

  CombinedProbe(Target target, Probe[] probes) {
    this.target = target;
    this.probes = probes;
    this.lower = new double[probes.length];
    this.upper = new double[probes.length];
    this.lowers = new double[probes.length][0];
    this.uppers = new double[probes.length][0];
  }

  @Override
  public double minDistance(long[] words, int box) {
    boundBox(words, box);
    return target.minRemoteness(lower, upper);
  }

  @Override
  public double maxDistance(long[] words, int box) {
    boundBox(words, box);
    return target.maxRemoteness(lower, upper);
  }

  private void boundBox(long[] words, int box) {
    for (int focus = 0; focus < probes.length; focus++) {
      lower[focus] = probes[focus].minDistance(words, box);
      upper[focus] = probes[focus].maxDistance(words, box);
    }
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    readRows(position, count);
    for (int row = 0; row < count; row++) {
      double bound = boundRow(row);
      if (bound <= limit) {
        selection.add(row, bound, target.maxRemoteness(lower, upper));
      }
    }
  }

  @Override
  public void intervals(long position, int count, double[] least, double[] greatest)
      throws IOException {
    readRows(position, count);
    combine(count, least, greatest);
  }

  private void combine(int count, double[] least, double[] greatest) {
    for (int row = 0; row < count; row++) {
      least[row] = boundRow(row);
      greatest[row] = target.maxRemoteness(lower, upper);
    }
  }

  private void readRows(long position, int count) throws IOException {
    makeRoom(count);
    for (int focus = 0; focus < probes.length; focus++) {
      probes[focus].intervals(position, count, lowers[focus], uppers[focus]);
    }
  }

  private void makeRoom(int count) {
    for (int focus = 0; focus < probes.length; focus++) {
      lowers[focus] = ArrayUtil.grow(lowers[focus], count);
      uppers[focus] = ArrayUtil.grow(uppers[focus], count);
    }
  }

  /** Gathers one row's intervals, and returns its lower bound. */
  private double boundRow(int row) {
    for (int focus = 0; focus < probes.length; focus++) {
      lower[focus] = lowers[focus][row];
      upper[focus] = uppers[focus][row];
    }
    return target.minRemoteness(lower, upper);
  }

  @Override
  public @Nullable PointBounds byPoint() {
    PointBounds[] rows = new PointBounds[probes.length];
    for (int focus = 0; focus < probes.length; focus++) {
      PointBounds ofFocus = probes[focus].byPoint();
      if (ofFocus == null) {
        return null;
      }
      rows[focus] = ofFocus;
    }
    return new PointBounds() {
      @Override
      public double cost() {
        return rows.length * rows[0].cost();
      }

      @Override
      public void intervals(int[] points, int count, double[] least, double[] greatest)
          throws IOException {
        makeRoom(count);
        for (int focus = 0; focus < probes.length; focus++) {
          rows[focus].intervals(points, count, lowers[focus], uppers[focus]);
        }
        combine(count, least, greatest);
      }
    };
  }
}
