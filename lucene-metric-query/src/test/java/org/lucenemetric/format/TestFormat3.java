package org.lucenemetric.format;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.junit.BeforeClass;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricFuzzyQuery;
import org.lucenemetric.search.SearchStats;
import org.lucenemetric.sprawl.internal.table.quantised.QuantisedTable;

/** The index that release 1.2.0 wrote. It has what version 3 added; the rest is as before. */
public class TestFormat3 extends BaseStoredIndexTestCase {
  private static final List<String> PARTS =
      List.of(
          "bits with letter codes",
          "principal axes",
          "on the components",
          "pieces",
          "roots by members");

  public TestFormat3() {
    super(Format3.columns(), Format3.ANSWERS, PARTS);
  }

  @BeforeClass
  public static void openIndex() throws IOException {
    open(Format3.INDEX);
  }

  public void testEmbeddingsHaveAxesAndStages() throws IOException {
    SegmentField field = SegmentField.open(getOnlyLeafReader(reader), "embeddings");
    QuantisedTable table = (QuantisedTable) field.entry().sprawl().table();
    assertTrue(table.toString(), table.axes() > 0 && !table.earlyEnds().isEmpty());
  }

  public void testTermsAreFoundThroughTheirSprawl() throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    Metric<String> osa = Metrics.osa();
    List<String> terms = Format3.terms();
    for (int edits = 1; edits <= 3; edits++) {
      int most = edits;
      String word = terms.get(random().nextInt(terms.size())) + "a";
      long expected =
          IntStream.range(0, terms.size())
              .filter(doc -> !Format1.isDeleted(doc) && osa.distance(word, terms.get(doc)) <= most)
              .count();
      SearchStats stats = new SearchStats();
      MetricFuzzyQuery query =
          new MetricFuzzyQuery(
              new Term(Format3.TERMS, word),
              edits,
              0,
              Integer.MAX_VALUE,
              true,
              MultiTermQuery.CONSTANT_SCORE_REWRITE);
      assertEquals(word, expected, searcher.count(query.withStats(stats)));
      assertTrue(stats.toString(), stats.segmentsWalked() > 0);
    }
  }
}
