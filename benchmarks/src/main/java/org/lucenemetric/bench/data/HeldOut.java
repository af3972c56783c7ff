package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metrics;

/**
 * Values from one file that has no queries. Some are held out of the index to serve as those.
 *
 * @param change makes a query of a held-out value
 */
record HeldOut<T>(
    Function<DataOptions, Path> file,
    Extractor extractor,
    Function<String, T> parse,
    BiFunction<Random, T, T> change)
    implements Source<T> {

  /** The sample that comes with the command-line tool. */
  static final Path SAMPLE_OF_CITIES =
      DataOptions.ROOT.resolve(
          "lucene-metric-cli/src/main/resources/org/lucenemetric/cli/cities.tsv.gz");

  /** Reads a file's values, as text. */
  interface Extractor {
    List<String> read(Path file) throws IOException;
  }

  @Override
  public List<Path> files(DataOptions options) {
    return List.of(file.apply(options));
  }

  @Override
  public DataSet<T> load(Workload<T> workload, DataOptions options) throws IOException {
    Path path = file.apply(options);
    List<T> all = TextFiles.shuffled(extractor.read(path)).stream().map(parse).toList();
    if (all.size() <= QUERIES) {
      throw new IOException(path + " must have over " + QUERIES + " values, but has " + all.size());
    }
    Random random = new Random(SEED);
    return new DataSet<>(
        workload,
        all.subList(QUERIES, QUERIES + options.scaled(all.size() - QUERIES)),
        all.stream().limit(QUERIES).map(value -> change.apply(random, value)).toList());
  }

  /** The words of Debian's {@code wamerican-insane}; a query is a word with an edit or two. */
  static Source<String> dictionary() {
    return new HeldOut<>(
        options -> options.packages.resolve("dict/american-english-insane"),
        file ->
            TextFiles.lines(file).stream()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .distinct()
                .toList(),
        word -> word,
        (random, word) -> RandomValues.edited(random, word, "abcdefghijklmnopqrstuvwxyz", 2));
  }

  /** The sequences of up to 300 letters in Debian's {@code mmseqs2-examples}. */
  static Source<String> proteins() {
    return new HeldOut<>(
        options -> options.packages.resolve("doc/mmseqs2/example-data/DB.fasta.gz"),
        file ->
            Pattern.compile("(?m)^>.*$")
                .splitAsStream(String.join("\n", TextFiles.lines(file)))
                .map(sequence -> sequence.replace("\n", ""))
                .filter(sequence -> !sequence.isEmpty() && sequence.length() <= 300)
                .distinct()
                .toList(),
        sequence -> sequence,
        (random, sequence) -> sequence);
  }

  /** The places in the sample of cities. */
  static Source<LatLon> places() {
    return new HeldOut<>(
        options -> SAMPLE_OF_CITIES,
        file -> TextFiles.column(file, "location"),
        Metrics.haversine()::parse,
        (random, place) -> place);
  }
}
