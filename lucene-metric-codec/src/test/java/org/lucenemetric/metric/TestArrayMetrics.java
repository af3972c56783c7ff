package org.lucenemetric.metric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The base classes give a user's metric over arrays its text, its bytes and its checks. */
public class TestArrayMetrics extends MetricTestCase {
  private static final class Positive extends FloatArrayMetric {
    Positive() {}

    Positive(int length) {
      super(length);
    }

    @Override
    public String name() {
      return "positive";
    }

    @Override
    public double distance(float[] a, float[] b) {
      return Arrays.equals(a, b) ? 0 : 1;
    }

    @Override
    protected void check(float[] value) {
      if (value.length > 0 && value[0] < 0) {
        throw new IllegalArgumentException("starts below 0");
      }
    }
  }

  private static final class Pairs extends ByteArrayMetric {
    Pairs() {
      super(2);
    }

    @Override
    public String name() {
      return "pairs";
    }

    @Override
    public double distance(byte[] a, byte[] b) {
      return Arrays.equals(a, b) ? 0 : 1;
    }
  }

  public void testFloats() {
    Metric<float[]> any = new Positive();
    List<float[]> values = List.of(any.parse("[1, 2.5e0]"), any.parse("0.1"), any.parse("[]"));
    assertEquals(List.of("1,2.5", "0.1", "[]"), values.stream().map(any::format).toList());
    assertEquals(Optional.empty(), MetricCheck.findViolation(any, values));
    assertArrayEquals(Metrics.euclidean(2).encode(values.get(0)), any.encode(values.get(0)));
    assertRefused(() -> any.parse("1,NaN"), "positive: cannot read '1,NaN'");
    assertRefused(() -> any.encode(new float[] {Float.NaN}), "positive", "finite");
    assertRefused(() -> any.parse("-1"), "starts below 0");
    assertRefused(() -> any.encode(new float[] {-1}), "starts below 0");
    assertRefused(() -> new Positive(3).parse("1,2"), "expected 3", "got 2");
    assertRefused(() -> new Positive(3).encode(new float[2]), "expected 3", "got 2");
    assertRefused(() -> new Positive(8191), "from 1 to 8190");
  }

  public void testBytes() {
    Metric<byte[]> pairs = new Pairs();
    byte[] value = pairs.parse(" 00Ff ");
    assertEquals("00ff", pairs.format(value));
    assertNotSame(value, pairs.encode(value));
    assertEquals(Optional.empty(), MetricCheck.findViolation(pairs, List.of(value, new byte[2])));
    assertRefused(() -> pairs.parse("0g"), "pairs: cannot read '0g'");
    assertRefused(() -> pairs.parse("00"), "expected 2 bytes, but got 1");
    assertRefused(() -> pairs.encode(new byte[3]), "expected 2 bytes, but got 3");
  }
}
