package org.lucenemetric.metric;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Signature;

/** Popcounts of signatures bound distances, whatever the signature was fitted to. */
public class TestSignatures extends MetricTestCase {

  private record Row(long[] words, int size) {

    static <T> Row of(Random random, Signature signature, Metric<T> metric, T value) {
      Slice slice = Slice.of(random, metric, value);
      long[] row = random.longs(signature.words() + 2).toArray();
      long[] before = row.clone();
      int size = signature.sign(slice.bytes(), slice.offset(), slice.length(), row, 1);
      assertEquals(before[0], row[0]);
      assertEquals(before[row.length - 1], row[row.length - 1]);
      return new Row(Arrays.copyOfRange(row, 1, row.length - 1), size);
    }

    int bitsNotIn(Row other) {
      return IntStream.range(0, words.length)
          .map(i -> Long.bitCount(words[i] & ~other.words[i]))
          .sum();
    }

    double lowerBound(Signature signature, Row other) {
      return signature.minDistance(
          bitsNotIn(other), other.bitsNotIn(this), size, other.size, other.size);
    }
  }

  private static <T> Signature fit(Metric<T> metric, List<T> sample) {
    return EncodedMetric.of(metric).signatures().fit(sample.stream().map(metric::encode).toList());
  }

  private static byte[] stored(Signature signature) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    signature.write(out);
    return out.toArrayCopy();
  }

  public void testBoundsAreSafe() throws IOException {
    Random random = fastRandom();
    for (RandomValues<?> values : builtIns(random)) {
      if (EncodedMetric.of(values.metric()).signatures() != null) {
        checkBounds(random, values, 1);
        checkBounds(random, values, 100);
      }
    }
  }

  private static <T> void checkBounds(Random random, RandomValues<T> values, int sampled)
      throws IOException {
    Metric<T> metric = values.metric();
    Signature written = fit(metric, values.list(random, sampled));
    ByteArrayDataInput in = new ByteArrayDataInput(stored(written));
    Signature read = EncodedMetric.of(metric).signatures().read(in);
    assertTrue(in.eof());
    for (int i = atLeast(200); i > 0; i--) {
      T a = values.next(random);
      T b = values.next(random);
      double distance = metric.distance(a, b);
      Row query = Row.of(random, read, metric, a);
      Row row = Row.of(random, written, metric, b);
      int missing = query.bitsNotIn(row);
      int extra = row.bitsNotIn(query);
      for (int spread : new int[] {1, 3, 100}) {
        int min = Math.max(0, row.size - random.nextInt(spread));
        int max = row.size + random.nextInt(spread);
        int fewer = random.nextInt(spread);
        String what = metric + " " + metric.format(a) + " " + metric.format(b);
        assertTrue(
            what,
            read.minDistance(Math.max(0, missing - fewer), extra, query.size, min, max)
                <= distance);
        assertTrue(
            what, read.maxDistance(missing + extra + fewer, query.size, min, max) >= distance);
        for (double limit : new double[] {distance, distance * 1.5, 1e300, INFINITY}) {
          int counted = read.isOneSided() ? missing : missing + extra;
          assertTrue(what, read.maxDiffering(limit, query.size, min, max) >= counted);
        }
        assertTrue(what, read.maxDiffering(-0.5, query.size, min, max) < 0);
        assertTrue(what, read.maxDiffering(-INFINITY, query.size, min, max) < 0);
      }
    }
  }

  public void testMaxDifferingIsTheLastCountWithinTheLimit() {
    Random random = fastRandom();
    Signature sets = fit(Metrics.jaccard(), RandomValues.sets(random, 200).list(random, 20));
    for (int i = atLeast(5000); i > 0; i--) {
      int size = random.nextInt(40);
      int min = random.nextInt(40);
      int max = min + random.nextInt(20);
      double limit = random.nextInt(30) / 30.0;
      limit = random.nextBoolean() ? limit : Math.nextDown(limit);
      int most = sets.maxDiffering(limit, size, min, max);
      assertTrue(most < 0 || sets.minDistance(most, 0, size, min, max) <= limit);
      assertTrue(
          most == 64 * sets.words() || sets.minDistance(most + 1, 0, size, min, max) > limit);
    }
  }

  public void testWholeCodesGiveTheDistanceItself() {
    Random random = fastRandom();
    for (int bits : new int[] {1, 20, 64, 65, 300, 512}) {
      for (Metric<byte[]> metric : List.of(Metrics.hamming(bits), Metrics.tanimoto(bits))) {
        byte[] full = metric.parse("ff".repeat((bits + 7) / 8));
        Signature signature = fit(metric, List.of(full));
        List<byte[]> codes = RandomValues.codes(random, metric, bits).list(random, 30);
        Row query = Row.of(random, signature, metric, codes.get(0));
        for (byte[] code : codes) {
          Row row = Row.of(random, signature, metric, code);
          double distance = metric.distance(codes.get(0), code);
          int differing = query.bitsNotIn(row) + row.bitsNotIn(query);
          assertEquals(distance, query.lowerBound(signature, row), 0);
          assertEquals(
              distance, signature.maxDistance(differing, query.size, row.size, row.size), 0);
        }
      }
    }
  }

  /** The strings are equally long, so that the bits alone must tell them apart. */
  public void testLetterBoundsAreFarFromTrivial() {
    assertMeanBound(strings('a', 26, 9), 1, 5.5);
    assertMeanBound(strings('a', 26, 50), 4, 16);
    assertMeanBound(strings('A', 20, 300), 8, 33);
    assertMeanBound(strings('一', 5000, 8), 4, 7);
  }

  public void testPositionsOfSixteenBasesGiveTheDistanceItself() {
    Random random = fastRandom();
    Metric<String> metric = Metrics.mismatches();
    List<String> barcodes = strings('A', 4, 16).list(random, 200);
    Signature signature = fit(metric, barcodes);
    assertEquals(1, signature.words());
    Row query = Row.of(random, signature, metric, barcodes.get(0));
    for (String barcode : barcodes) {
      double bound = query.lowerBound(signature, Row.of(random, signature, metric, barcode));
      assertEquals(metric.distance(barcodes.get(0), barcode), bound, 0);
    }
  }

  public void testSetBoundsAreFarFromTrivial() {
    assertMeanBound(
        new RandomValues<>(
            Metrics.jaccard(),
            r -> r.ints(50, 0, 10_000).mapToObj(Integer::toString).collect(Collectors.toSet())),
        2,
        0.6);
  }

  private static RandomValues<String> strings(char first, int letters, int length) {
    return new RandomValues<>(
        Metrics.levenshtein(),
        r -> new String(r.ints(length, first, first + letters).toArray(), 0, length));
  }

  private static <T> void assertMeanBound(RandomValues<T> values, int words, double atLeast) {
    Random random = fastRandom();
    Signature signature = fit(values.metric(), values.list(random, 300));
    assertEquals(words, signature.words());
    double sum = 0;
    for (int i = 0; i < 200; i++) {
      Row query = Row.of(random, signature, values.metric(), values.next(random));
      sum +=
          query.lowerBound(
              signature, Row.of(random, signature, values.metric(), values.next(random)));
    }
    assertTrue("the mean bound is " + sum / 200, sum / 200 >= atLeast);
  }

  public void testFitsEmptyAndHugeStrings() {
    Random random = fastRandom();
    Metric<String> metric = Metrics.levenshtein();
    String huge = "a".repeat(BuiltInMetric.MAX_BYTES);
    for (List<String> sample : List.of(List.of(""), Collections.nCopies(40, huge))) {
      Signature signature = fit(metric, sample);
      Row empty = Row.of(random, signature, metric, "");
      assertEquals(
          huge.length(), empty.lowerBound(signature, Row.of(random, signature, metric, huge)), 0);
    }
  }

  public void testDamagedParametersAreRefusedOrHarmless() throws IOException {
    Random random = fastRandom();
    RandomValues<String> values = strings('a', 26, 12);
    byte[] intact = stored(fit(values.metric(), values.list(random, 50)));
    int refused = 0;
    for (int i = atLeast(2000); i > 0; i--) {
      byte[] damaged = Arrays.copyOf(intact, 8192);
      damaged[random.nextInt(intact.length)] = (byte) random.nextInt();
      try {
        Signature signature =
            EncodedMetric.of(values.metric()).signatures().read(new ByteArrayDataInput(damaged));
        assertEquals(12, Row.of(random, signature, values.metric(), values.next(random)).size);
      } catch (CorruptIndexException e) {
        refused++;
      }
    }
    assertTrue(refused > 0);
  }
}
