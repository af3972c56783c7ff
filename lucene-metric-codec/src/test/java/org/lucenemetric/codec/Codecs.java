package org.lucenemetric.codec;

import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.util.TestUtil;

/** Codecs for tests. */
public final class Codecs {
  private Codecs() {}

  /** Returns the codec as users have it. */
  public static Codec plain() {
    return new MetricCodec(TestUtil.getDefaultCodec());
  }

  /** Returns a codec whose builds spill to temporary files past so many bytes. */
  public static Codec withBudget(int bytes) {
    return new MetricCodec(TestUtil.getDefaultCodec(), new MetricDocValuesFormat(bytes));
  }

  /** Returns a codec that, half the time, spills even small builds. */
  public static Codec withRandomBudget(Random random) {
    return random.nextBoolean() ? plain() : withBudget(random.nextInt(1 << 10, 1 << 15));
  }
}
