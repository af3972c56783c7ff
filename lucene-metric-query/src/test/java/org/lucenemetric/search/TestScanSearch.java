package org.lucenemetric.search;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.RangeCollector;
import org.lucenemetric.search.internal.Scan;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;

public class TestScanSearch extends BaseSearchTestCase {
  @Override
  Codec codec() {
    return TestUtil.getDefaultCodec();
  }

  @Override
  void assertPath(SearchStats stats) {
    assertTrue(stats.toString(), stats.segmentsScanned() > 0);
    assertEquals(stats.toString(), 0, stats.segmentsWalked());
  }

  public void testWindowsMeasureEachDistinctValueOnce() throws IOException {
    try (SmallIndex<float[]> index = new SmallIndex<>(SmallIndex.LINE, codec())) {
      Map<Integer, Double> expected = new TreeMap<>();
      for (int doc = 0; doc < 100; doc++) {
        index.add("" + doc, "" + doc % 50, "" + (50 + doc % 7));
        if (doc % 50 <= 20) {
          expected.put(doc, (double) (doc % 50));
        }
      }
      FieldTarget target = FieldTarget.distance(SmallIndex.FIELD, SmallIndex.LINE, new float[] {0});
      SegmentSearcher segment =
          SegmentSearcher.open(
              getOnlyLeafReader(index.searcher().getIndexReader()),
              target,
              SearchOptions.DEFAULT.monitor(null));
      Map<Integer, Double> found = new TreeMap<>();
      Measurer measurer = target.measurer();
      RangeCollector collector = new RangeCollector(segment, Goal.DISTANCES, 20, null, found::put);
      Scan.search(segment.field(), measurer, collector, TestUtil.nextInt(random(), 1, 20));
      assertEquals(expected, found);
      assertEquals(57, measurer.distanceCalls());
    }
  }
}
