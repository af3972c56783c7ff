package org.lucenemetric.metric;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.CountedKeys;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.metric.internal.Keys;

/** The keys of a query reach every value within the radius, at any radius and size of segment. */
public class TestKeys extends LuceneTestCase {
  private static final int MAX_LOOKUPS = 3000;

  public void testEveryMetric() throws IOException {
    Random random = new Random(random().nextLong());
    for (RandomValues<?> values : RandomValues.all(random)) {
      if (EncodedMetric.of(values.metric()).keys() != null) {
        check(random, values, 60);
      }
    }
  }

  /** Short texts of two letters are near each other in every way, and have empty pieces. */
  public void testEditsAcrossPieces() throws IOException {
    Random random = new Random(random().nextLong());
    for (Metric<String> metric :
        List.of(Metrics.levenshtein(), Metrics.damerau(), Metrics.mismatches())) {
      for (int length : new int[] {4, 9, 30, 70}) {
        check(
            random,
            RandomValues.strings(random, metric, length < 10 ? "abc" : "abcdefgh", length),
            120);
      }
    }
  }

  /** Every text of a few letters, so that swaps, with letters between them, fall on every cut. */
  public void testSwapsAcrossCuts() throws IOException {
    List<String> texts = new ArrayList<>(List.of(""));
    for (int i = 0; texts.get(i).length() < (TEST_NIGHTLY ? 7 : 5); i++) {
      for (String letter : List.of("a", "b", "c")) {
        texts.add(texts.get(i) + letter);
      }
    }
    int pieces = random().nextInt(3, 6);
    int[] weights = random().ints(7, 0, 50).toArray();
    int[] stored =
        IntStream.concat(IntStream.of(0, 1 << 20, pieces, 24, 7), IntStream.of(weights)).toArray();
    Keys keys = read(Metrics.damerau(), stored);
    checkReach(Metrics.damerau(), keys, keys, texts);
  }

  public void testCodesOfEveryWidth() throws IOException {
    Random random = new Random(random().nextLong());
    for (int bits : new int[] {8, 16, 24, 40, 64, 128, 256, 1024, 4096}) {
      check(random, RandomValues.codes(random, Metrics.hamming(bits), bits), 30);
    }
  }

  /** Indexes store keys and tags, so they must never change for the same stored parameters. */
  public void testKeysAreFrozen() throws IOException {
    assertEquals(
        "{769=367145, 6697=4697, 8793=168705}", frozen("hamming:40", "0123456789", 3, 13, 12, 20));
    assertEquals("{0=0, 7=0, 8=0, 9=0}", frozen("tanimoto:16", "8103", 16));
    assertEquals("{24=0, 66=0}", frozen("jaccard", "fjord øy", 100));
    assertEquals("{57=0, 95=0}", frozen("jaccard:hashed", "fjord øy", 100));
    int[] pieces = {99, 3, 24, 9, 0, 40, 40, 50, 30, 30, 30, 20, 20};
    assertEquals(
        "{7=15794764, 61=15794764, 68=15794764}", frozen("levenshtein", "Tromsø havn", pieces));
    assertEquals(
        "{29=15794764, 50=15794764, 68=15794764}", frozen("damerau", "Tromsø havn", pieces));
    int[] withoutGaps = IntStream.concat(IntStream.of(0), IntStream.of(pieces)).toArray();
    assertEquals(
        "{7=15794764, 61=15794764, 68=15794764}", frozen("damerau", "Tromsø havn", withoutGaps));
  }

  private static String frozen(String name, String value, int... parameters) throws IOException {
    Metric<?> metric = Metrics.forName(name);
    return new TreeMap<>(cut(read(metric, parameters), encode(metric, value))).toString();
  }

  private static Keys read(Metric<?> metric, int... parameters) throws IOException {
    ByteBuffersDataOutput stored = new ByteBuffersDataOutput();
    for (int parameter : parameters) {
      stored.writeVInt(parameter);
    }
    return EncodedMetric.of(metric).keys().read(stored.toDataInput());
  }

  private static <T> byte[] encode(Metric<T> metric, String text) {
    return metric.encode(metric.parse(text));
  }

  public void testCountsBoundSets() {
    Keys fitted = EncodedMetric.of(Metrics.tanimoto(16)).keys().fit(List.of(new byte[2]), 1024);
    CountedKeys keys = (CountedKeys) fitted;
    Metric<byte[]> metric = Metrics.tanimoto(16);
    for (int pair = 0; pair < 2000; pair++) {
      int query = random().nextInt(1 << random().nextInt(17));
      int value = random().nextInt(1 << random().nextInt(17));
      double distance = metric.distance(twoBytes(query), twoBytes(value));
      int shared = Integer.bitCount(query & value);
      int querySize = Integer.bitCount(query);
      int size = Integer.bitCount(value);
      assertEquals(distance, keys.minDistance(shared, querySize, size, size), 0);
      assertTrue(keys.minShared(Math.nextDown(distance), querySize, size, size) > shared);
      int minSize = random().nextInt(size + 1);
      int maxSize = size + random().nextInt(4);
      assertTrue(keys.minDistance(shared, querySize, minSize, maxSize) <= distance);
      assertTrue(keys.minShared(distance, querySize, minSize, maxSize) <= shared);
    }
  }

  public void testCountsBoundJaroWinkler() {
    Random random = new Random(random().nextLong());
    Metric<String> metric = Metrics.jaroWinkler();
    Bound bound = EncodedMetric.of(metric).bound();
    RandomValues<String> texts = RandomValues.strings(random, metric, "abcdef", 10);
    for (int pair = 0; pair < 5000; pair++) {
      String query = texts.next(random);
      String value = random.nextBoolean() ? texts.next(random) : query + texts.next(random);
      List<Integer> left = new ArrayList<>(value.chars().boxed().toList());
      int shared = (int) query.chars().boxed().filter(left::remove).count();
      int minSize = Math.max(0, value.length() - random.nextInt(3));
      int maxSize = value.length() + random.nextInt(3);
      double reach = bound.reach(metric.distance(query, value));
      assertTrue(bound.counts().minDistance(shared, query.length(), minSize, maxSize) <= reach);
      assertTrue(bound.counts().minShared(reach, query.length(), minSize, maxSize) <= shared);
    }
  }

  private static byte[] twoBytes(int bits) {
    return new byte[] {(byte) bits, (byte) (bits >> 8)};
  }

  private static <T> void check(Random random, RandomValues<T> values, int count)
      throws IOException {
    Metric<T> metric = values.metric();
    Keys.Family family = EncodedMetric.of(metric).keys();
    List<byte[]> sample = values.list(random, 50).stream().map(metric::encode).toList();
    Keys built = family.fit(sample, 1024 << random.nextInt(21));
    ByteBuffersDataOutput stored = new ByteBuffersDataOutput();
    built.write(stored);
    checkReach(metric, built, family.read(stored.toDataInput()), values.list(random, count));
  }

  private static <T> void checkReach(Metric<T> metric, Keys built, Keys read, List<T> all) {

    List<Map<Integer, Long>> tags = all.stream().map(v -> cut(built, metric.encode(v))).toList();
    KeyBuffer wanted = new KeyBuffer();
    for (T centre : all) {
      Keys.Query query = read.query(metric.encode(centre));
      double[] distances = all.stream().mapToDouble(v -> metric.distance(centre, v)).toArray();
      for (double radius : Arrays.stream(distances).sorted().distinct().limit(8).toArray()) {
        if (query.lookups(radius) <= MAX_LOOKUPS) {
          wanted.clear();
          int needed = query.lookUp(radius, wanted);
          assertTrue(wanted.size() <= query.lookups(radius));
          double beyond = query.beyond(radius);
          assertTrue(beyond > radius);
          for (int i = 0; i < all.size(); i++) {
            if (distances[i] < beyond && matches(wanted, tags.get(i)) < needed) {
              fail(
                  metric.name()
                      + " "
                      + metric.format(centre)
                      + " misses "
                      + metric.format(all.get(i)));
            }
          }
        }
      }
    }
  }

  private static Map<Integer, Long> cut(Keys keys, byte[] value) {
    KeyBuffer own = new KeyBuffer();
    keys.cut(value, 0, value.length, own);
    Map<Integer, Long> tags = new HashMap<>();
    for (int i = 0; i < own.size(); i++) {
      assertTrue(own.key(i) >= 0 && own.key(i) < keys.count());
      assertEquals(0, own.tag(i) >>> keys.tagBits());
      assertNull(tags.put(own.key(i), own.tag(i)));
    }
    return tags;
  }

  private static int matches(KeyBuffer wanted, Map<Integer, Long> tags) {
    int matches = 0;
    for (int i = 0; i < wanted.size(); i++) {
      Long tag = tags.get(wanted.key(i));
      matches +=
          tag != null && Long.bitCount(tag ^ wanted.tag(i)) <= wanted.maxDiffering(i) ? 1 : 0;
    }
    return matches;
  }
}
