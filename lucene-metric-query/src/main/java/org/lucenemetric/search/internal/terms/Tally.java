package org.lucenemetric.search.internal.terms;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.apache.lucene.util.BytesRef;

/**
 * The k nearest distinct values so far, with their documents counted over all segments. The limit
 * only shrinks, so a value that is within the final limit was counted in every segment. One thread
 * only.
 */
public final class Tally {
  /** A value that some accepted document has. */
  public static final class Entry {
    private final BytesRef value;
    private final double distance;
    private int docCount;

    private Entry(BytesRef value, double distance) {
      this.value = value;
      this.distance = distance;
    }

    /** Returns the value's stored bytes. */
    public BytesRef value() {
      return value;
    }

    /** Returns its distance. */
    public double distance() {
      return distance;
    }

    /** Returns the number of accepted documents that have it. */
    public int docCount() {
      return docCount;
    }

    void count(int docs) {
      docCount += docs;
    }
  }

  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingDouble(Entry::distance)
          .thenComparingInt(entry -> -entry.docCount)
          .thenComparing(Entry::value);

  private final int k;
  private final Map<BytesRef, Entry> entries = new HashMap<>();

  /** The k least distances, with the greatest on top. */
  private final PriorityQueue<Double> least = new PriorityQueue<>(Comparator.reverseOrder());

  private double limit;

  /** Starts with no values. */
  public Tally(int k, double radius) {
    this.k = k;
    this.limit = radius;
  }

  /** Returns the greatest distance at which a value can still be among the k. */
  double limit() {
    return limit;
  }

  /** Returns the entry of a value within the limit, to which the caller must add a document. */
  Entry entry(BytesRef value, double distance) {
    Entry entry = entries.get(value);
    if (entry == null) {
      entry = new Entry(BytesRef.deepCopyOf(value), distance);
      entries.put(entry.value, entry);
      least.add(distance);
      if (least.size() > k) {
        least.poll();
      }
      if (least.size() == k) {
        limit = least.element();
      }
    }
    return entry;
  }

  /** Returns the k nearest. Ties go to the commoner value, and then to the first by its bytes. */
  public List<Entry> best() {
    return entries.values().stream()
        .filter(entry -> entry.distance <= limit)
        .sorted(BEST_FIRST)
        .limit(k)
        .toList();
  }
}
