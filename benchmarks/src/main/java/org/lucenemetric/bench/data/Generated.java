package org.lucenemetric.bench.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Seeded random values. A query is made from one of them. */
record Generated<T>(int size, Function<Random, T> value, BiFunction<Random, T, T> query)
    implements Source<T> {

  /** Takes queries that are drawn as the values are. */
  Generated(int size, Function<Random, T> value) {
    this(size, value, (random, ignored) -> value.apply(random));
  }

  @Override
  public List<Path> files(DataOptions options) {
    return List.of();
  }

  @Override
  public DataSet<T> load(Workload<T> workload, DataOptions options) {
    Random random = new Random(SEED);
    List<T> values =
        Stream.generate(() -> value.apply(random)).limit(options.scaled(size)).toList();
    return new DataSet<>(
        workload,
        values,
        Stream.generate(() -> query.apply(random, values.get(random.nextInt(values.size()))))
            .limit(QUERIES)
            .toList());
  }
}
