package org.lucenemetric.bench.data;

import java.util.List;
import org.lucenemetric.bench.report.Units;

/** A workload's values, one a document, and its queries. */
public record Data<T>(Workload<T> workload, List<T> values, List<T> queries) {

  public int size() {
    return values.size();
  }

  public String documents() {
    return Units.number(size());
  }

  public Data<T> firstValues(int count) {
    return new Data<>(workload, values.subList(0, Math.min(count, size())), queries);
  }

  public Data<T> firstQueries(int count) {
    return new Data<>(workload, values, queries.subList(0, Math.min(count, queries.size())));
  }

  public Data<T> tenth() {
    return firstValues(size() / 10);
  }
}
