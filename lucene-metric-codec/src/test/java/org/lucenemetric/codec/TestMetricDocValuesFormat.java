package org.lucenemetric.codec;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BaseDocValuesFormatTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Lucene's own checks, which reach the same store of values as a metric field does. */
public class TestMetricDocValuesFormat extends BaseDocValuesFormatTestCase {
  private final Codec codec = TestUtil.alwaysDocValuesFormat(new MetricDocValuesFormat(1 << 14));

  @Override
  protected Codec getCodec() {
    return codec;
  }
}
