package org.lucenemetric.bench.data;

import java.util.List;
import org.lucenemetric.bench.report.Units;

/** A workload's values, one a document, and its queries. */
public record DataSet<T>(Workload<T> workload, List<T> values, List<T> queries) {

  public int size() {
    return values.size();
  }

  public String documents() {
    return Units.number(size());
  }

  public DataSet<T> firstValues(int count) {
    return new DataSet<>(workload, values.subList(0, Math.min(count, size())), queries);
  }

  public DataSet<T> firstQueries(int count) {
    return new DataSet<>(workload, values, queries.subList(0, Math.min(count, queries.size())));
  }

  public DataSet<T> tenth() {
    return firstValues(size() / 10);
  }
}
