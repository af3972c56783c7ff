package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.HexFormat;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataInput;
import org.lucenemetric.metric.MetricTestCase;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.Signature;

/**
 * What an index stores for mismatches. If this fails, existing indexes would give wrong answers.
 */
public class TestMismatchForms extends MetricTestCase {
  private static final MismatchMetric METRIC = MismatchMetric.INSTANCE;
  private static final byte[] VALUE = METRIC.encode("ACGTNe\u0301TTGACCATGGCA");

  private static DataInput stored(String hex) {
    return new ByteArrayDataInput(HexFormat.of().parseHex(hex));
  }

  public void testEncoding() {
    assertEquals("414347544ec3a9", HexFormat.of().formatHex(VALUE, 0, 7));
  }

  public void testSignature() throws IOException {
    Signature signature = METRIC.signatures().read(stored("01" + "0401" + "41434754"));
    long[] row = new long[1];
    assertEquals(18, signature.sign(VALUE, 0, VALUE.length, row, 0));
    assertEquals("4481221489108433", Long.toHexString(row[0]));
  }

  public void testKeys() throws IOException {
    Keys keys = METRIC.keys().read(stored("ff7f" + "03" + "18" + "10" + "20".repeat(16)));
    KeyBuffer cut = new KeyBuffer();
    keys.cut(VALUE, 0, VALUE.length, cut);
    assertEquals(
        "277 10369 14778 4818185",
        cut.key(0) + " " + cut.key(1) + " " + cut.key(2) + " " + cut.tag(0));
  }
}
