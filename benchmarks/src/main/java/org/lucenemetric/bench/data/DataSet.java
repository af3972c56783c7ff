package org.lucenemetric.bench.data;

import java.util.Arrays;
import java.util.List;
import org.lucenemetric.metric.Metric;

/**
 * A workload's values, one a document, and its queries.
 *
 * @param texts a text for each document, to be indexed beside its value; or none at all
 * @param queryTexts likewise for each query
 * @param <T> the type of the values
 */
public record DataSet<T>(
    Workload<T> workload,
    List<T> values,
    List<T> queries,
    List<String> texts,
    List<String> queryTexts) {

  /** Creates a data set without texts. */
  public DataSet(Workload<T> workload, List<T> values, List<T> queries) {
    this(workload, values, queries, List.of(), List.of());
  }

  /** Returns the number of documents. */
  public int size() {
    return values.size();
  }

  /** Returns a sample of at most so many documents. */
  public DataSet<T> firstValues(int count) {
    return new DataSet<>(workload, first(values, count), queries, first(texts, count), queryTexts);
  }

  /** Returns a copy with at most so many queries. */
  public DataSet<T> firstQueries(int count) {
    return new DataSet<>(workload, values, first(queries, count), texts, first(queryTexts, count));
  }

  /** Returns a sample of a tenth of the documents. */
  public DataSet<T> tenth() {
    return firstValues(size() / 10);
  }

  /** Returns the size of the values in the metric's own encoding. */
  public long rawBytes() {
    Metric<T> metric = workload.metric();
    return values.stream().mapToLong(value -> metric.encode(value).length).sum();
  }

  /** Returns a name that changes with the values, so that a kept index is not taken for theirs. */
  public String fingerprint() {
    Object[] some = {values.get(0), values.get(size() / 2), values.get(size() - 1)};
    return size() + "-" + Integer.toHexString(Arrays.deepHashCode(some));
  }

  private static <E> List<E> first(List<E> list, int count) {
    return list.subList(0, Math.min(count, list.size()));
  }
}
