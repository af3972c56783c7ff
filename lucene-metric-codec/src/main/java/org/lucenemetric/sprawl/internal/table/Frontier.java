package org.lucenemetric.sprawl.internal.table;

import java.util.function.LongUnaryOperator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntroSorter;

/** Entries that wait their turn, each with a lower bound: a heap by that bound, or a stack. */
public final class Frontier {
  private double[] bounds = new double[0];
  private long[] entries = new long[0];
  private int size;
  private boolean bestFirst;

  /** Creates a heap if best first, and otherwise a stack. */
  public Frontier(boolean bestFirst) {
    this.bestFirst = bestFirst;
  }

  /** Returns how many entries wait. */
  public int size() {
    return size;
  }

  /** Returns whether entries come off by least bound. */
  public boolean isBestFirst() {
    return bestFirst;
  }

  /** Removes every entry. */
  public void clear() {
    size = 0;
  }

  /** Turns this into a stack whose entries come off in the order of their positions in the file. */
  public void switchToFileOrder(LongUnaryOperator position) {
    bestFirst = false;
    new IntroSorter() {
      private long pivot;

      @Override
      protected void setPivot(int i) {
        pivot = position.applyAsLong(entries[i]);
      }

      @Override
      protected int comparePivot(int j) {
        return Long.compare(position.applyAsLong(entries[j]), pivot);
      }

      @Override
      protected void swap(int i, int j) {
        double bound = bounds[i];
        long entry = entries[i];
        move(j, i);
        bounds[j] = bound;
        entries[j] = entry;
      }
    }.sort(0, size);
  }

  /** Adds an entry. */
  public void push(double bound, long entry) {
    if (size == entries.length) {
      entries = ArrayUtil.growExact(entries, Math.max(32, 2 * size));
      bounds = ArrayUtil.growExact(bounds, entries.length);
    }
    int at = size++;
    while (bestFirst && at > 0 && bound < bounds[(at - 1) >> 1]) {
      move((at - 1) >> 1, at);
      at = (at - 1) >> 1;
    }
    bounds[at] = bound;
    entries[at] = entry;
  }

  /** Returns the bound of the entry that {@link #pop} would return. */
  public double nextBound() {
    return bounds[bestFirst ? 0 : size - 1];
  }

  /** Removes the next entry, and returns it. */
  public long pop() {
    size--;
    if (!bestFirst) {
      return entries[size];
    }
    long best = entries[0];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += bounds[child + 1] < bounds[child] ? 1 : 0;
      if (bounds[size] <= bounds[child]) {
        break;
      }
      move(child, at);
      at = child;
    }
    move(size, at);
    return best;
  }

  private void move(int from, int to) {
    bounds[to] = bounds[from];
    entries[to] = entries[from];
  }
}
