package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.Sprawls;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

public class TestNarrowing extends LuceneTestCase {
  private static final Metric<float[]> METRIC = Metrics.manhattan(16);

  public void testBytes() throws IOException {
    check(Narrowing.UNSIGNED_BYTES, vectors(256, i -> i));
    check(Narrowing.SIGNED_BYTES, vectors(256, i -> i - 128));
  }

  public void testEveryHalfFloat() throws IOException {
    check(Narrowing.HALF_FLOATS, vectors(2 * 0x7c00, i -> (i % 2 == 0 ? 1 : -1) * half(i / 2)));
  }

  private static double half(int bits) {
    return bits < 1024
        ? Math.scalb((double) bits, -24)
        : Math.scalb(1024.0 + bits % 1024, bits / 1024 - 25);
  }

  public void testOneComponentDecides() throws IOException {
    for (float odd : new float[] {-0f, -1, 256, 0.5f, 65504}) {
      check(Narrowing.HALF_FLOATS, withOne(odd));
    }
    for (float odd : new float[] {0.1f, 2049, 65536, 0x1p-25f, Float.MAX_VALUE, Float.MIN_VALUE}) {
      check(Narrowing.NONE, withOne(odd));
    }
  }

  private static List<float[]> withOne(float odd) {
    List<float[]> vectors = vectors(4096, i -> i % 256);
    vectors.get(random().nextInt(vectors.size()))[random().nextInt(16)] = odd;
    return vectors;
  }

  private static List<float[]> vectors(int components, IntToDoubleFunction component) {
    List<float[]> vectors = Stream.generate(() -> new float[16]).limit(components / 16).toList();
    for (int i = 0; i < components; i++) {
      vectors.get(i / 16)[i % 16] = (float) component.applyAsDouble(i);
    }
    return vectors;
  }

  /** Every value comes back bit for bit, alone and in a batch. */
  private static void check(Narrowing expected, List<float[]> vectors) throws IOException {
    Values values = Sprawls.values(METRIC, vectors);
    Spool order = values.scratch().newSpool();
    for (int ord = 0; ord < vectors.size(); ord++) {
      order.writeInt(ord);
    }
    try (Directory directory = new ByteBuffersDirectory()) {
      ValueArray array;
      try (IndexOutput out = directory.createOutput("values", IOContext.DEFAULT)) {
        array = ValueArray.write(out, values, order);
      }
      assertEquals(expected, array.narrowing());
      assertEquals(expected.storedLength(64) * vectors.size(), directory.fileLength("values"));
      ValueArray.Reader reader = array.open(directory.openInput("values", IOContext.DEFAULT));
      int[] points = IntStream.range(0, vectors.size()).filter(point -> point % 5 != 2).toArray();
      byte[] batch = reader.read(points, points.length, new byte[0], new int[points.length]);
      for (int i = 0; i < points.length; i++) {
        assertEquals(
            new BytesRef(METRIC.encode(vectors.get(points[i]))), new BytesRef(batch, 64 * i, 64));
      }
      for (int point = 0; point < vectors.size(); point++) {
        assertEquals(new BytesRef(METRIC.encode(vectors.get(point))), reader.get(point));
      }
    }
  }
}
