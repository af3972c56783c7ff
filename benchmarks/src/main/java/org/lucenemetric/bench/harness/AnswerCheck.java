package org.lucenemetric.bench.harness;

import java.util.Arrays;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.metric.Metric;

/** Compares the answers that two sides gave while they were timed. */
public record AnswerCheck<T>(DataSet<T> data, Question question) {
  // Rivals sum in floats, or round places to a centimetre, and so may swap two that nearly tie.
  private static final double TOLERANCE = 1e-5;

  /**
   * Throws unless the sides found the same documents or, as ties may be broken either way, nearest
   * neighbours at the same distances.
   */
  public void checkEqual(Side<T> expected, Side<T> other, String otherName) {
    for (int query = 0; query < expected.queries(); query++) {
      int[] a = Arrays.stream(expected.answer(query)).sorted().toArray();
      int[] b = Arrays.stream(other.answer(query)).sorted().toArray();
      if (!Arrays.equals(a, b) && !(question instanceof Question.Nearest && tie(query, a, b))) {
        throw new IllegalStateException(
            String.format(
                "%s, %s: query %s should give %s, but %s gives %s",
                data.workload().title(),
                question.title(),
                query,
                Arrays.toString(a),
                otherName,
                Arrays.toString(b)));
      }
    }
  }

  /**
   * Returns the share of the true nearest neighbours, or their equals, that the other side found.
   */
  public double recall(Side<T> ours, Side<T> other) {
    long found = 0;
    long wanted = 0;
    for (int query = 0; query < ours.queries(); query++) {
      double[] exact = distances(query, ours.answer(query));
      double[] approximate = distances(query, other.answer(query));
      for (int i = 0; i < approximate.length; i++) {
        if (i >= exact.length || approximate[i] < exact[i]) {
          throw new IllegalStateException("the rival found a nearer document for query " + query);
        }
        found += approximate[i] <= exact[exact.length - 1] ? 1 : 0;
      }
      wanted += exact.length;
    }
    return (double) found / wanted;
  }

  private boolean tie(int query, int[] a, int[] b) {
    double[] first = distances(query, a);
    double[] second = distances(query, b);
    boolean same = first.length == second.length;
    for (int i = 0; same && i < first.length; i++) {
      same = Math.abs(first[i] - second[i]) <= TOLERANCE * first[i];
    }
    return same;
  }

  private double[] distances(int query, int[] docs) {
    Metric<T> metric = data.workload().metric();
    return Arrays.stream(docs)
        .distinct()
        .mapToDouble(doc -> metric.distance(data.queries().get(query), data.values().get(doc)))
        .sorted()
        .toArray();
  }
}
