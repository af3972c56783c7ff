package org.lucenemetric.codec;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BasePostingsFormatTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Lucene's own checks, whose terms are text or bytes of any kind. */
public class TestMetricTermsPostingsFormat extends BasePostingsFormatTestCase {
  private final Codec codec =
      TestUtil.alwaysPostingsFormat(
          random().nextBoolean()
              ? new MetricTermsPostingsFormat()
              : new MetricTermsPostingsFormat(TestUtil.getDefaultPostingsFormat(), 1 << 14));

  @Override
  protected Codec getCodec() {
    return codec;
  }
}
