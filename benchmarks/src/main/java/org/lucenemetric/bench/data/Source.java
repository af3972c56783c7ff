package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Where a workload's values and queries come from.
 *
 * @param <T> the type of the values
 */
public interface Source<T> {
  /** How many queries a source makes, if it makes them itself. */
  int QUERIES = 200;

  /** The seed of all generating and shuffling. */
  long SEED = 1;

  /** Returns the files that must exist. */
  List<Path> files(DataOptions options);

  /** Returns the values at the options' scale, in an order such that any prefix is a sample. */
  DataSet<T> load(Workload<T> workload, DataOptions options) throws IOException;

  /** Returns the first file that does not exist, if any. */
  default Optional<Path> missing(DataOptions options) {
    return files(options).stream().filter(file -> !Files.exists(file)).findFirst();
  }

  /** Returns a source that reads the substitute where this one's files are missing. */
  default Source<T> or(Source<T> substitute) {
    Source<T> preferred = this;
    return new Source<>() {
      @Override
      public List<Path> files(DataOptions options) {
        return chosen(options).files(options);
      }

      @Override
      public DataSet<T> load(Workload<T> workload, DataOptions options) throws IOException {
        return chosen(options).load(workload, options);
      }

      private Source<T> chosen(DataOptions options) {
        boolean needed = preferred.missing(options).isPresent();
        return needed && substitute.missing(options).isEmpty() ? substitute : preferred;
      }
    };
  }
}
