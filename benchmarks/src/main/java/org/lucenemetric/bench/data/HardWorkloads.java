package org.lucenemetric.bench.data;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metrics;

/** Data on which an index can lose its advantage: nothing is near the query, or everything is. */
public final class HardWorkloads {
  /** The radius within which all the values of {@link #COPIES} but the first lie of one hash. */
  public static final int COPIES_RADIUS = 4;

  /** How many values of {@link #COPIES} come before the first copy. */
  public static final int BEFORE_COPIES = 3_001;

  private static final int CHARACTERS = 4_000;
  private static final char FIRST_CHARACTER = 0x4e00;

  /** Cities with their country's code as text. The queries are places in Asia. */
  public static final Workload<LatLon> COUNTRIES =
      new Workload<>(
          "countries",
          "Cities",
          Metrics.haversine(),
          new Derived<>(
              new TsvColumn<>("cities", "location", Metrics.haversine()::parse, "country"),
              HardWorkloads::askedFromAsia));

  /** Texts of 8 to 15 letters. The queries are drawn as they are, so they have no near copy. */
  public static final Workload<String> CHINESE =
      new Workload<>(
          "chinese",
          "Short texts over 4,000 Chinese characters",
          Metrics.levenshtein(),
          new Generated<>(600_000, HardWorkloads::chinese));

  /** Generated people, each as one text. The queries are other people. */
  public static final Workload<String> STRANGERS =
      new Workload<>(
          "strangers",
          "Generated people as one text",
          Metrics.levenshtein(),
          new Derived<>(GeneratedPeople.WORKLOAD.source(), HardWorkloads::withStrangers));

  /** One value far from a hash, 3,000 distinct ones near it, and then 400,000 copies of it. */
  public static final Workload<byte[]> COPIES =
      new Workload<>(
          "copies",
          "3,000 hashes near one",
          Metrics.hamming(Long.SIZE),
          new Derived<>(
              new Generated<>(400_000, random -> new byte[Long.BYTES]),
              HardWorkloads::withNeighbours));

  private HardWorkloads() {}

  private static DataSet<LatLon> askedFromAsia(DataSet<LatLon> cities) {
    List<LatLon> asian =
        cities.queries().stream().filter(at -> at.longitude() > 60 && at.latitude() > 0).toList();
    return new DataSet<>(cities.workload(), cities.values(), asian, cities.texts(), List.of());
  }

  /** Draws each letter by Zipf's law. */
  private static String chinese(Random random) {
    char[] text = new char[8 + random.nextInt(8)];
    for (int i = 0; i < text.length; i++) {
      int rank = (int) StrictMath.pow(CHARACTERS + 1, random.nextDouble()) - 1;
      text[i] = (char) (FIRST_CHARACTER + rank);
    }
    return new String(text);
  }

  /** A stranger takes each cell from a different person, and so resembles none of them. */
  private static DataSet<String> withStrangers(DataSet<String> people) {
    Random random = new Random(Source.SEED);
    List<String[]> rows = people.values().stream().map(row -> row.split("\t", -1)).toList();
    List<String> strangers = new ArrayList<>();
    while (strangers.size() < Source.QUERIES) {
      String[] cells = new String[rows.get(0).length];
      Arrays.setAll(cells, column -> rows.get(random.nextInt(rows.size()))[column]);
      strangers.add(String.join("\t", cells));
    }
    return new DataSet<>(people.workload(), people.values(), strangers);
  }

  private static DataSet<byte[]> withNeighbours(DataSet<byte[]> zeros) {
    Random random = new Random(Source.SEED);
    LongStream near =
        LongStream.generate(
                () ->
                    random
                        .ints(COPIES_RADIUS, 0, Long.SIZE)
                        .mapToLong(bit -> 1L << bit)
                        .reduce(0, (a, b) -> a | b))
            .distinct()
            .limit(BEFORE_COPIES - 1);
    Stream<byte[]> before =
        LongStream.concat(LongStream.of(-1), near)
            .mapToObj(bits -> ByteBuffer.allocate(Long.BYTES).putLong(bits).array());
    return new DataSet<>(
        zeros.workload(), Stream.concat(before, zeros.values().stream()).toList(), List.of());
  }
}
