package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.lucenemetric.bench.rival.Finder;

/** A finder with its queries. It keeps the timed answers, so none can be optimised away. */
public final class Side {
  private final Finder<Integer> finder;
  private final IntUnaryOperator rows;
  private final int[][] answers;
  private int next;

  /**
   * Creates a side that has answered nothing yet.
   *
   * @param rows turns what the finder returns into rows of the data, outside the timing
   */
  public <T> Side(Finder<T> finder, List<T> queries, IntUnaryOperator rows) {
    this.finder = query -> finder.find(queries.get(query));
    this.rows = rows;
    this.answers = new int[queries.size()][];
  }

  /** Creates a side whose finder returns rows. */
  public <T> Side(Finder<T> finder, List<T> queries) {
    this(finder, queries, IntUnaryOperator.identity());
  }

  /** Returns a side that has given these rows as its answers. */
  public static Side answered(int[][] rows) throws IOException {
    Side side = new Side(answer -> answer, List.of(rows));
    side.pass();
    return side;
  }

  /** Returns the number of queries. */
  public int queries() {
    return answers.length;
  }

  /** Runs so many queries; the first follows the last. */
  void run(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      answers[next] = finder.find(next);
      next = next + 1 == answers.length ? 0 : next + 1;
    }
  }

  /** Runs every query once. */
  public void pass() throws IOException {
    run(answers.length);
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

  /** Returns the mean number of documents in the latest answers. */
  public double meanHits() {
    return Arrays.stream(answers).mapToInt(docs -> docs.length).average().orElse(0);
  }

  /** Returns the rows of the latest answer to a query, in ascending order. */
  int[] answer(int query) {
    return Arrays.stream(answers[query]).map(rows).sorted().toArray();
  }
}
