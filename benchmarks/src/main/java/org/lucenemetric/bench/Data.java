package org.lucenemetric.bench;

import java.util.List;
import org.lucenemetric.bench.report.Units;

/** A workload's values, one a document, and its queries. */
record Data<T>(Workload<T> workload, List<T> values, List<T> queries) {

  int size() {
    return values.size();
  }

  String documents() {
    return Units.number(size());
  }

  Data<T> firstValues(int count) {
    return new Data<>(workload, values.subList(0, Math.min(count, size())), queries);
  }

  Data<T> firstQueries(int count) {
    return new Data<>(workload, values, queries.subList(0, Math.min(count, queries.size())));
  }

  Data<T> tenth() {
    return firstValues(size() / 10);
  }
}
