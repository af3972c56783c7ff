package org.lucenemetric.search;

import org.apache.lucene.codecs.Codec;

public class TestSprawlSearch extends BaseSearchTestCase {
  @Override
  Codec codec() {
    return SmallIndex.metricCodec();
  }

  @Override
  void assertPath(SearchStats stats) {
    assertTrue(stats.toString(), stats.segmentsWalked() > 0);
    assertEquals(stats.toString(), 0, stats.segmentsScanned());
  }
}
