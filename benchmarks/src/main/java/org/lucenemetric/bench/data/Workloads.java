package org.lucenemetric.bench.data;

import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** The data sets, each with its metric. */
public final class Workloads {
  private static final int MILLION = 1_000_000;
  private static final String BASES = "ACGT";
  private static final String DIGITS = "0123456789";
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

  public static final Workload<String> WORDS =
      texts("words", "Words", strings("words", "word").or(HeldOut.dictionary())).withFilters();
  public static final Workload<String> TITLES =
      texts("titles", "Titles", strings("titles", "title"));
  public static final Workload<String> PROTEINS =
      texts("proteins", "Proteins", strings("proteins", "sequence").or(HeldOut.proteins()));
  public static final Workload<String> DEFINITIONS =
      texts("definitions", "Texts of the glosses", strings("glosses", "gloss"));
  public static final Workload<String> DNA = identifiers("dna", "18-letter DNA", "", BASES, 18);
  public static final Workload<String> NUMBERS =
      identifiers("numbers", "11-digit numbers", "", DIGITS, 11);
  public static final Workload<String> PARTS =
      identifiers("parts", "Part numbers", "VALVE-BRASS-N", DIGITS, 8);

  public static final Workload<String> NAMES = texts("names", "City names", CityNames.misspelt());
  public static final Workload<String> TYPOS =
      texts("typos", "Glosses with rare words", new TextsWithRareWords());
  public static final Workload<String> PEOPLE = texts("people", "FEBRL records", new People());

  // Lambdas, as a method reference would be linked at once, even against a build without the
  // metric.
  public static final Workload<String> TURNED_NAMES =
      new Workload<>(
          "turned-names",
          "City names in any word order",
          () -> Metrics.levenshteinWords(),
          CityNames.turnedRound(),
          false);
  public static final Workload<String> BARCODES =
      new Workload<>(
          "barcodes",
          "16-letter barcodes by mismatches",
          () -> Metrics.mismatches(),
          new Generated<>(
              MILLION,
              random -> RandomValues.text(random, BASES, 16),
              (random, barcode) -> RandomValues.misread(random, barcode, BASES, 3)),
          false);

  public static final Workload<LatLon> CITIES =
      new Workload<>(
          "cities",
          "Cities",
          Metrics.haversine(),
          new TsvColumn<>("cities", "location", Metrics.haversine()::parse).or(HeldOut.places()));
  public static final Workload<LatLon> NAMED_CITIES =
      new Workload<>(
          "named-cities",
          "Cities",
          Metrics.haversine(),
          new TsvColumn<>("cities", "location", Metrics.haversine()::parse, "name"));

  public static final Workload<byte[]> CODES = codes("codes", 64, 4 * MILLION, 10);
  public static final Workload<byte[]> LONG_HASHES = codes("long-hashes", 256, MILLION, 40);
  public static final Workload<byte[]> WIDE_CODES =
      new Workload<>(
          "wide-codes",
          "Random 256-bit codes",
          Metrics.hamming(256),
          new Generated<>(100_000, random -> RandomValues.bits(random, 256)));
  public static final Workload<byte[]> IMAGE_HASHES =
      parsed("image-hashes", "Image hashes", Metrics.hamming(64), "hash");
  public static final Workload<byte[]> MOLECULES =
      parsed("molecules", "Molecules", Metrics.tanimoto(1024), "fingerprint");

  public static final Workload<Set<String>> TITLE_WORDS =
      titleSets("word-sets", "Titles as sets of words", Workloads::words);
  public static final Workload<Set<String>> TITLE_TRIGRAMS =
      titleSets("trigram-sets", "Titles as sets of trigrams", Workloads::trigrams);

  public static final Workload<float[]> GLOSSES =
      new Workload<>("glosses", "Glosses", Metrics.angular(384), new Glosses(false)).withFilters();
  public static final Workload<float[]> GLOSSES_WITH_TEXT =
      new Workload<>("glosses-text", "Glosses", Metrics.angular(384), new Glosses(true));
  public static final Workload<float[]> FASHION_L2 =
      new Workload<>("fashion-l2", "Fashion-MNIST L2", Metrics.euclidean(784), new FashionMnist())
          .withFilters();
  public static final Workload<float[]> FASHION_L1 =
      new Workload<>("fashion-l1", "Fashion-MNIST L1", Metrics.manhattan(784), new FashionMnist());
  public static final Workload<float[]> UNIFORM =
      new Workload<>(
          "uniform",
          "Uniform 128-d vectors",
          Metrics.euclidean(128),
          new Generated<>(100_000, random -> RandomValues.uniform(random, 128)));

  private Workloads() {}

  /** Returns random codes. A query is one of them with some bits flipped. */
  public static Workload<byte[]> codes(String name, int bits, int size, int mostFlips) {
    return new Workload<>(
        name,
        String.format(Locale.ROOT, "Random %,d-bit codes", bits),
        Metrics.hamming(bits),
        new Generated<>(
            size,
            random -> RandomValues.bits(random, bits),
            (random, code) -> RandomValues.flipped(random, code, mostFlips)));
  }

  /** Returns 100,000 generated fingerprints, each of about so many features. */
  public static Workload<byte[]> fingerprints(String density, int bits, int features) {
    return new Workload<>(
        "prints-" + bits,
        String.format(Locale.ROOT, "%s %,d-bit fingerprints", density, bits),
        Metrics.tanimoto(bits),
        new Generated<>(100_000, random -> RandomValues.fingerprint(random, bits, features)));
  }

  /** Returns generated sets. A query is one of them with some tokens replaced. */
  public static Workload<Set<String>> sets(int tokens, int size) {
    return new Workload<>(
        "sets-" + tokens,
        String.format(Locale.ROOT, "Sets of %,d tokens", tokens),
        Metrics.jaccard(),
        new Generated<>(
            size, random -> RandomValues.tokens(random, tokens), RandomValues::changed));
  }

  /** Returns 100,000 random strings of 8 to 40 letters. A query is one of them, edited. */
  public static Workload<String> mixedStrings(String letters) {
    return texts(
        "strings-" + letters.length(),
        "Strings over " + letters.length() + " letters",
        new Generated<>(
            100_000,
            random -> RandomValues.text(random, letters, 8 + random.nextInt(33)),
            (random, text) -> RandomValues.edited(random, text, letters, 3)));
  }

  /** Returns generated vectors that resemble sentence embeddings. */
  public static Workload<float[]> embeddings(String name, int size) {
    return new Workload<>(
        name,
        "Generated embeddings",
        Metrics.angular(RandomEmbeddings.DIMENSIONS),
        new Generated<>(size, new RandomEmbeddings()));
  }

  private static Source<String> strings(String file, String column) {
    return new TsvColumn<>(file, column, text -> text);
  }

  private static Workload<String> texts(String name, String title, Source<String> source) {
    return new Workload<>(name, title, Metrics.levenshtein(), source);
  }

  private static Workload<String> identifiers(
      String name, String title, String stem, String letters, int length) {
    return texts(
        name,
        title,
        new Generated<>(
            MILLION,
            random -> stem + RandomValues.text(random, letters, length),
            (random, text) -> RandomValues.edited(random, text, letters, 2)));
  }

  private static <T> Workload<T> parsed(
      String name, String title, Metric<T> metric, String column) {
    return new Workload<>(name, title, metric, new TsvColumn<>(name, column, metric::parse));
  }

  private static Workload<Set<String>> titleSets(
      String name, String title, Function<String, Stream<String>> tokens) {
    Function<String, Set<String>> parse =
        text -> tokens.apply(text.toLowerCase(Locale.ROOT)).collect(Collectors.toUnmodifiableSet());
    return new Workload<>(
        name, title, Metrics.jaccard(), new TsvColumn<>("titles", "title", parse));
  }

  static Stream<String> words(String text) {
    return BETWEEN_WORDS.splitAsStream(text).filter(word -> !word.isEmpty());
  }

  private static Stream<String> trigrams(String text) {
    int[] letters = text.codePoints().toArray();
    return IntStream.range(0, letters.length - 2).mapToObj(at -> new String(letters, at, 3));
  }
}
