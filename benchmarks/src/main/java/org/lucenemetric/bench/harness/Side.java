package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.util.List;
import org.lucenemetric.bench.rival.Finder;

/** A finder with its queries. It keeps the timed answers, so none can be optimised away. */
public final class Side<T> {
  private final Finder<T> finder;
  private final List<T> queries;
  private final int[][] answers;
  private int next;

  public Side(Finder<T> finder, List<T> queries) {
    this.finder = finder;
    this.queries = queries;
    this.answers = new int[queries.size()][];
  }

  public int queries() {
    return answers.length;
  }

  /** Runs the next query; the first follows the last. */
  public void step() throws IOException {
    answers[next] = finder.find(queries.get(next));
    next = next + 1 == answers.length ? 0 : next + 1;
  }

  /** Runs every query once. */
  public void pass() throws IOException {
    for (int i = 0; i < answers.length; i++) {
      step();
    }
  }

  /** Runs whole passes until the time is up, at least one, and returns nanoseconds a query. */
  public double passes(double nanos) throws IOException {
    long start = System.nanoTime();
    long count = 0;
    long elapsed;
    do {
      pass();
      count += answers.length;
      elapsed = System.nanoTime() - start;
    } while (elapsed < nanos);
    return (double) elapsed / count;
  }

  /** Returns the latest answer to a query. */
  public int[] answer(int query) {
    return answers[query];
  }
}
