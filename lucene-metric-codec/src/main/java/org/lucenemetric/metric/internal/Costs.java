package org.lucenemetric.metric.internal;

/**
 * What the steps of a search cost, in nanoseconds on a typical server. Metrics, tables and roots
 * state their own costs in the same unit, mostly as multiples of these.
 *
 * <p>A search adds up these figures as it works and never reads a clock, so the same search always
 * takes the same way. They are rough, and only their ratios matter: a budget stops any walk that
 * turns out dearer than they predicted.
 */
public final class Costs {
  /** Reading and testing one long in a sequential pass. */
  public static final double WORD = 0.5;

  /** Waiting for a scattered read, while a few others are under way. */
  public static final double CACHE_MISS = 40;

  /** Copying a value of a batch out of the file, apart from the cost of each of its words. */
  public static final double FETCH = 15;

  /** Finding which point a document's value is. */
  public static final double POINT_OF_DOC = 12;

  /** Reading a value from stock doc values out of order, which decompresses a block of them. */
  public static final double STOCK_VALUE = 400;

  /** Working out a bound on a row or a region, and acting on it. */
  public static final double BOUND = 15;

  /** Reaching a node of the tree and reading its start. */
  public static final double NODE = 100;

  /** Setting up a walk through the tree, however little of it is read. */
  public static final double TREE_START = 3000;

  /** Keeping a point in a heap, and then fetching its value alone and not in a batch. */
  public static final double RANKING = 200;

  /** Unpacking one entry of a root's list, and testing its tag. */
  public static final double LIST_ENTRY = 3 * WORD;

  /** Finding the document of a point that is a hit, and collecting it. */
  public static final double HIT = 10;

  /** The size in bytes above which most reads of a file's part miss the processor's caches. */
  public static final long CACHED_BYTES = 32 << 20;

  private Costs() {}

  /** Returns the cost of one scattered read among so many bytes; the more, the fewer are cached. */
  public static double scatteredRead(double bytes) {
    return CACHE_MISS * (1 + 2.5 * Math.min(1, bytes / CACHED_BYTES));
  }
}
