package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compares the answers that two sides gave while they were timed.
 *
 * @param title names the race in messages
 * @param ranking what the answers are the best rows by; null if they are all the rows that match
 */
public record AnswerCheck(String title, @Nullable Ranking ranking) {
  // Rivals sum in floats, or round places to a centimetre, and so may swap two that nearly tie.
  private static final double TOLERANCE = 1e-5;

  /** The order in which a question wants the rows. */
  public interface Ranking {
    /** Returns a row's distance from a query, or another key that is lower for better rows. */
    double key(int query, int row) throws IOException;
  }

  /**
   * Throws unless the sides found the same rows or, as ties may go either way, equally good ones.
   */
  public void checkEqual(Side expected, Side other, String otherName) throws IOException {
    for (int query = 0; query < expected.queries(); query++) {
      int[] a = expected.answer(query);
      int[] b = other.answer(query);
      if (!Arrays.equals(a, b) && !(ranking != null && a.length == b.length && tie(query, a, b))) {
        throw new IllegalStateException(
            String.format(
                Locale.ROOT,
                "%s: query %s should give %s, but %s gives %s",
                title,
                query,
                Arrays.toString(a),
                otherName,
                Arrays.toString(b)));
      }
    }
  }

  /** Returns the share of the truly best rows, or their equals, that the other side found. */
  public double recall(Side ours, Side other) throws IOException {
    long found = 0;
    long wanted = 0;
    for (int query = 0; query < ours.queries(); query++) {
      double[] exact = keys(query, ours.answer(query));
      double[] approximate = keys(query, other.answer(query));
      for (int i = 0; i < approximate.length; i++) {
        if (i >= exact.length || approximate[i] < exact[i]) {
          throw new IllegalStateException(
              title + ": a rival found a nearer row for query " + query);
        }
        found += approximate[i] <= exact[exact.length - 1] ? 1 : 0;
      }
      wanted += exact.length;
    }
    return (double) found / wanted;
  }

  private boolean tie(int query, int[] a, int[] b) throws IOException {
    double[] first = keys(query, a);
    double[] second = keys(query, b);
    boolean same = first.length == second.length;
    for (int i = 0; same && i < first.length; i++) {
      same = Math.abs(first[i] - second[i]) <= TOLERANCE * Math.abs(first[i]);
    }
    return same;
  }

  private double[] keys(int query, int[] rows) throws IOException {
    int[] distinct = Arrays.stream(rows).distinct().toArray();
    double[] keys = new double[distinct.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = Objects.requireNonNull(ranking).key(query, distinct[i]);
    }
    Arrays.sort(keys);
    return keys;
  }
}
