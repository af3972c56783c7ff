package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The names of cities, with misspelt ones as queries. */
final class CityNames {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz";

  private CityNames() {}

  /** The names that fit in Latin-1, as the rival takes a byte a letter. */
  static Source<String> misspelt() {
    return names("[\\x20-\\xff]+", (random, name) -> RandomValues.edited(random, name, LETTERS, 2));
  }

  /** The names in plain ASCII, which the rival can fold. A query has its words turned round. */
  static Source<String> turnedRound() {
    return names(
        "[A-Za-z0-9 .,'()/-]+",
        (random, name) -> {
          List<String> words = Arrays.asList(name.split(" ", -1));
          Collections.reverse(words);
          return RandomValues.edited(random, String.join(" ", words), LETTERS, 1);
        });
  }

  private static Source<String> names(String allowed, BiFunction<Random, String, String> change) {
    Predicate<String> fits = Pattern.compile(allowed).asMatchPredicate();
    return new Column(options -> options.folder.resolve("cities.tsv.gz"), fits, change)
        .or(new Column(options -> HeldOut.SAMPLE_OF_CITIES, fits, change));
  }

  private record Column(
      Function<DataOptions, Path> file,
      Predicate<String> fits,
      BiFunction<Random, String, String> change)
      implements Source<String> {

    @Override
    public List<Path> files(DataOptions options) {
      return List.of(file.apply(options));
    }

    @Override
    public DataSet<String> load(Workload<String> workload, DataOptions options) throws IOException {
      List<String> all = TextFiles.column(file.apply(options), "name");
      List<String> names = TextFiles.sample(all.stream().filter(fits).toList(), options);
      Random random = new Random(SEED);
      return new DataSet<>(
          workload,
          names,
          names.stream().limit(QUERIES).map(name -> change.apply(random, name)).toList());
    }
  }
}
