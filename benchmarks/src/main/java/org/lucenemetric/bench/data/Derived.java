package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** Another source's data, changed once it is loaded. */
record Derived<T>(Source<T> source, UnaryOperator<DataSet<T>> change) implements Source<T> {
  @Override
  public List<Path> files(DataOptions options) {
    return source.files(options);
  }

  @Override
  public DataSet<T> load(Workload<T> workload, DataOptions options) throws IOException {
    return change.apply(source.load(workload, options));
  }
}
