package org.lucenemetric.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;
import org.junit.After;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.fixtures.Embeddings;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.Layout;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/** Searches over many-dimensional vectors: the dot product, and rows that spare values. */
public class TestEmbeddingSearch extends LuceneTestCase {
  private static final String FIELD = "v";
  private static final int DOCS = 3000;

  private final List<float[]> vectors = new ArrayList<>();
  private Directory directory;
  private IndexSearcher searcher;

  /** Every fifth document is deleted, and every fortieth is "rare". */
  private void index(RandomValues<float[]> values, Layout layout, Codec codec, int docs)
      throws IOException {
    tearDownIndex();
    vectors.clear();
    vectors.addAll(values.list(random(), docs));
    directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setRAMBufferSizeMB(64)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < docs; doc++) {
        String tag = doc % 5 == 0 ? "deleted" : doc % 40 == 1 ? "rare" : "common";
        writer.addDocument(
            List.of(
                new MetricField(FIELD, values.metric(), vectors.get(doc), layout),
                new StringField("tag", tag, Field.Store.NO)));
      }
      writer.deleteDocuments(new Term("tag", "deleted"));
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setQueryCache(null);
  }

  @After
  public void tearDownIndex() throws IOException {
    IOUtils.close(searcher == null ? null : searcher.getIndexReader(), directory);
  }

  public void testHighestDotProductByQuantisedRows() throws IOException {
    RandomValues<float[]> values = Embeddings.of(random(), Metrics.euclidean(96), 96);
    index(values, Layout.AUTO, Codecs.plain(), DOCS);
    SearchStats stats = checkDotProducts(values);
    assertEquals(0, stats.segmentsScanned());
    assertTrue(stats.toString(), stats.segmentsWalked() > 0 && stats.segmentsVerified() > 0);
    SearchStats one = new SearchStats();
    searcher.count(dot(values, values.next(random()), 3, null).withStats(one));
    assertTrue(one.toString(), one.distanceCalls() < DOCS / 20);
  }

  /** Mapped rows may be summed in place, and unmapped ones are given up early. */
  public void testEveryKindOfFileGivesTheSameHits() throws IOException {
    Metric<float[]> metric = Metrics.euclidean(96);
    RandomValues<float[]> values = Embeddings.of(random(), metric, 96);
    index(values, Layout.AUTO, Codecs.plain(), DOCS);
    Path path = createTempDir();
    try (Directory mapped = new MMapDirectory(path);
        Directory unmapped = new NIOFSDirectory(path)) {
      for (String file : directory.listAll()) {
        mapped.copyFrom(directory, file, file, IOContext.DEFAULT);
      }
      for (Directory files : List.of(mapped, unmapped)) {
        searcher.getIndexReader().close();
        searcher = new IndexSearcher(DirectoryReader.open(files));
        assertTrue(checkDotProducts(values).segmentsWalked() > 0);
        for (int k = 1; k < 20; k++) {
          float[] query = values.next(random());
          SearchStats stats = new SearchStats();
          assertEquals(
              best(k, false, vector -> metric.distance(query, vector)),
              docs(new MetricKnnQuery(FIELD, metric, query, k).withStats(stats)));
          assertEquals(1, stats.segmentsWalked());
        }
      }
      searcher.getIndexReader().close();
    }
  }

  /** So wide a search has no limit until more points wait than there is room for. */
  public void testThousandsOfNearestInALargeSegment() throws IOException {
    Metric<float[]> metric = Metrics.euclidean(48);
    RandomValues<float[]> values = Embeddings.of(random(), metric, 48);
    index(values, Layout.AUTO, Codecs.plain(), 85_000);
    float[] query = values.next(random());
    int k = random().nextInt(4000, 10_000);
    SearchStats stats = new SearchStats();
    assertEquals(
        best(k, false, vector -> metric.distance(query, vector)),
        docs(new MetricKnnQuery(FIELD, metric, query, k).withStats(stats)));
    assertEquals(1, stats.segmentsWalked());
  }

  public void testHighestDotProductUnderAnyLayoutOrCodec() throws IOException {
    for (String layout : Layout.names()) {
      int n = random().nextInt(1, 30);
      RandomValues<float[]> values = RandomValues.vectors(random(), Metrics.euclidean(n), n, true);
      index(values, Layout.forName(layout), Codecs.plain(), 200);
      assertEquals(0, checkDotProducts(values).segmentsScanned());
    }
    RandomValues<float[]> values = RandomValues.vectors(random(), Metrics.euclidean(3), 3, true);
    index(values, Layout.AUTO, TestUtil.getDefaultCodec(), 200);
    assertTrue(checkDotProducts(values).segmentsScanned() > 0);
  }

  private SearchStats checkDotProducts(RandomValues<float[]> values) throws IOException {
    SearchStats stats = new SearchStats();
    for (int round = 0; round < 8; round++) {
      float[] query = values.next(random()).clone();
      float factor = round < 2 ? 0 : Math.scalb(1f, random().nextInt(-100, 100));
      for (int i = 0; i < query.length; i++) {
        query[i] *= factor;
      }
      int k = random().nextInt(1, 15);
      boolean rare = round % 2 == 0;
      Query found = dot(values, query, k, rare ? rare() : null).withStats(stats);
      assertEquals(best(k, rare, vector -> 0 - product(query, vector)), docs(found));
    }
    return stats;
  }

  public void testDotProductQuery() throws IOException {
    Metric<float[]> plane = Metrics.euclidean(2);
    Iterator<float[]> rest = List.of(new float[][] {{9, 9}, {1, 0}, {30, 4}, {-2, 0}}).iterator();
    index(new RandomValues<>(plane, random -> rest.next()), Layout.AUTO, Codecs.plain(), 4);
    float[] east = {1, 0};
    MetricKnnQuery query = MetricKnnQuery.highestDotProduct(FIELD, plane, east, 3, null);
    ScoreDoc[] hits = searcher.search(query, 3).scoreDocs;
    assertEquals(List.of(2, 1, 3), Stream.of(hits).map(hit -> hit.doc).toList());
    assertEquals(1.5f, hits[1].score, 0);
    assertEquals(List.of(1, 2), docs(query.withRadius(-1)));
    assertNotEquals(new MetricKnnQuery(FIELD, plane, east, 3), query);
    QueryUtils.checkEqual(MetricKnnQuery.highestDotProduct(FIELD, plane, east, 3, null), query);
    assertTrue(query.toString(), query.toString().contains("dot product"));
    Exception e =
        expectThrows(
            IllegalArgumentException.class,
            () -> MetricKnnQuery.highestDotProduct(FIELD, Metrics.angular(2), east, 3, null));
    assertTrue(
        e.getMessage(), e.getMessage().contains("euclidean:N, but the metric is 'angular:2'"));
  }

  public void testVerifyingChecksRowsBeforeValues() throws IOException {
    RandomValues<float[]> values = Embeddings.of(random(), Metrics.angular(96), 96);
    Metric<float[]> metric = values.metric();
    index(values, Layout.AUTO, Codecs.plain(), DOCS);
    float[] query = values.next(random());
    SearchStats stats = new SearchStats();
    Query nearest = new MetricKnnQuery(FIELD, metric, query, 2, rare()).withStats(stats);
    assertEquals(best(2, true, vector -> metric.distance(query, vector)), docs(nearest));
    assertEquals(1, stats.segmentsVerified());
    assertTrue(stats.toString(), stats.distanceCalls() < DOCS / 40 / 2);

    // One document at a time, as beside a leading clause.
    FieldTarget target = FieldTarget.distance(FIELD, metric, query);
    SegmentSearcher segment =
        SegmentSearcher.open(
            getOnlyLeafReader(searcher.getIndexReader()),
            target,
            SearchOptions.DEFAULT.monitor(searcher));
    Measurer measurer = target.measurer();
    double radius =
        vectors.stream().mapToDouble(v -> metric.distance(query, v)).sorted().toArray()[20];
    for (int doc = 0; doc < DOCS; doc++) {
      double distance = metric.distance(query, vectors.get(doc));
      assertEquals(
          distance <= radius ? distance : Double.NaN, segment.verify(measurer, doc, radius), 0);
    }
    assertTrue(measurer.distanceCalls() + " calls", measurer.distanceCalls() < DOCS / 8);
  }

  private static MetricKnnQuery dot(
      RandomValues<float[]> values, float[] query, int k, Query filter) {
    return MetricKnnQuery.highestDotProduct(FIELD, values.metric(), query, k, filter);
  }

  private static Query rare() {
    return new TermQuery(new Term("tag", "rare"));
  }

  private static double product(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }

  private List<Integer> best(int k, boolean rare, ToDoubleFunction<float[]> remoteness) {
    double[] all = vectors.stream().mapToDouble(remoteness).toArray();
    return IntStream.range(0, all.length)
        .filter(doc -> doc % 5 != 0 && (!rare || doc % 40 == 1))
        .boxed()
        .sorted(Comparator.comparingDouble(doc -> all[doc]))
        .limit(k)
        .sorted()
        .toList();
  }

  private List<Integer> docs(Query query) throws IOException {
    return Stream.of(searcher.search(query, vectors.size()).scoreDocs)
        .map(hit -> hit.doc)
        .sorted()
        .toList();
  }
}
