package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.NamedThreadFactory;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.search.internal.SegmentSearcher;

/** A batch, and a search on several threads, give each value what brute force gives it. */
public class TestMetricBatch extends LuceneTestCase {
  private static final double FAR = Double.POSITIVE_INFINITY;

  public void testRandomIndexes() throws IOException {
    for (int round = atLeast(4); round > 0; round--) {
      boolean sprawls = random().nextInt(4) > 0;
      check(RandomValues.any(random()), sprawls);
    }
  }

  private static <T> void check(RandomValues<T> source, boolean sprawls) throws IOException {
    Codec codec = sprawls ? SmallIndex.metricCodec() : TestUtil.getDefaultCodec();
    try (var index = new RandomIndex<>(source, codec, 150)) {
      IndexSearcher searcher = newSearcher(index.reader, false);
      List<T> values = Stream.generate(index::value).limit(70).toList();
      int k = random().nextBoolean() ? Integer.MAX_VALUE : random().nextInt(1, 12);
      double radius =
          random().nextBoolean() ? FAR : RandomIndex.radius(index.distances(values.get(0)));
      RandomIndex.Filter filter = random().nextBoolean() ? index.filter() : null;
      IntPredicate passes = doc -> filter == null || filter.ids().test(index.live.get(doc).id());
      SearchStats stats = new SearchStats();
      MetricBatch<T> batch =
          MetricBatch.nearest(RandomIndex.FIELD, index.metric, k)
              .withRadius(radius)
              .withStats(stats);
      batch = filter == null ? batch : batch.withFilter(filter.query());

      List<String> expected = new ArrayList<>();
      for (T value : values) {
        expected.add(best(expected.size(), index.distances(value), passes, k, radius));
      }
      List<String> found = new ArrayList<>();
      batch.search(searcher, values, (id, docs, distances) -> found.add(show(id, docs, distances)));
      assertEquals(expected, found);

      expected.clear();
      index.live.forEach(
          (doc, row) -> {
            Map<Integer, Double> least = new TreeMap<>();
            for (T value : row.values()) {
              index.distances(value).forEach((other, d) -> least.merge(other, d, Math::min));
            }
            if (!row.values().isEmpty()) {
              expected.add(best(doc, least, passes.and(other -> other != doc), k, radius));
            }
          });
      found.clear();
      batch.searchDocuments(
          searcher, (id, docs, distances) -> found.add(show(id, docs, distances)));
      assertEquals(expected, found);
      if (filter == null) {
        assertEquals(sprawls, stats.segmentsWalked() > 0 && stats.segmentsScanned() == 0);
      }
    }
  }

  private static String best(
      int id, Map<Integer, Double> distances, IntPredicate passes, int k, double radius) {
    int[] docs =
        distances.keySet().stream()
            .filter(doc -> passes.test(doc) && distances.get(doc) <= radius)
            .sorted(Comparator.comparing(distances::get))
            .limit(k)
            .mapToInt(doc -> doc)
            .toArray();
    return show(id, docs, Arrays.stream(docs).mapToDouble(distances::get).toArray());
  }

  private static String show(int id, int[] docs, double[] distances) {
    return id + ": " + Arrays.toString(docs) + " at " + Arrays.toString(distances);
  }

  /** Nothing prunes random codes, so the walks of a block keep step, and threads share one walk. */
  public void testLongWalks() throws IOException {
    Metric<byte[]> metric = Metrics.hamming(2048);
    List<byte[]> codes = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(2, new NamedThreadFactory("batch"));
    try (var index = new SmallIndex<>(metric)) {
      for (int doc = 0; doc < 70_000; doc++) {
        byte[] code = new byte[256];
        random().nextBytes(code);
        codes.add(code);
        index.writer.addDocument(List.of(new MetricField(SmallIndex.FIELD, metric, code)));
      }
      IndexSearcher searcher = new IndexSearcher(index.searcher().getIndexReader(), threads);
      SearchStats stats = new SearchStats();
      MetricBatch.nearest(SmallIndex.FIELD, metric, 7)
          .withStats(stats)
          .search(
              searcher,
              codes.subList(0, 4),
              (id, docs, distances) -> {
                Map<Integer, Double> all = new TreeMap<>();
                codes.forEach(code -> all.put(all.size(), metric.distance(codes.get(id), code)));
                assertEquals(best(id, all, doc -> true, 7, FAR), show(id, docs, distances));
                Query alone = new MetricKnnQuery(SmallIndex.FIELD, metric, codes.get(id), 7);
                ScoreDoc[] hits = searcher.search(alone, 7).scoreDocs;
                assertArrayEquals(docs, Arrays.stream(hits).mapToInt(hit -> hit.doc).toArray());
              });
      assertEquals(stats.toString(), 4, stats.segmentsWalked());
      FieldTarget target = FieldTarget.distance(SmallIndex.FIELD, metric, codes.get(0));
      SegmentSearcher segment =
          SegmentSearcher.open(
              getOnlyLeafReader(searcher.getIndexReader()),
              target,
              SearchOptions.DEFAULT.monitor(null));
      assertEquals(
          Math.min(2, Runtime.getRuntime().availableProcessors()),
          new SegmentPlan(segment, target.measurer()).threads());
    } finally {
      TestUtil.shutdownExecutorService(threads);
    }
  }

  /** The first values find nothing, so the wave grows; then it holds too many hits, and is cut. */
  public void testHitsStreamInOrderWhateverTheirNumber() throws IOException {
    try (var index = SmallIndex.points(1000)) {
      int[] read = {0};
      Iterable<float[]> values =
          () ->
              IntStream.range(0, 3000)
                  .mapToObj(i -> new float[] {read[0]++ < 2500 ? -1e6f : 0})
                  .iterator();
      int[] next = {0};
      MetricBatch.within(SmallIndex.FIELD, SmallIndex.LINE, 1000)
          .search(
              index.searcher(),
              values,
              (id, docs, distances) -> {
                assertEquals(next[0]++, id);
                assertTrue(read[0] - id <= 2048);
                assertArrayEquals(IntStream.range(0, id < 2500 ? 0 : 1000).toArray(), docs);
              });
      assertEquals(3000, next[0]);
    }
  }

  public void testSimilarityAndBadInput() throws IOException {
    Metric<String> edits = Metrics.levenshtein();
    try (var index = SmallIndex.of(edits, "lantern", "lanterns", "lent", "ant")) {
      List<String> found = new ArrayList<>();
      MetricBatch<String> batch = MetricBatch.minSimilarity(SmallIndex.FIELD, edits, 0.75);
      batch.search(
          index.searcher(),
          List.of("lanturn", "lant"),
          (id, docs, distances) -> found.add(show(id, docs, distances)));
      assertEquals(List.of("0: [0, 1] at [1.0, 2.0]", "1: [2, 3] at [1.0, 1.0]"), found);
      Exception e =
          expectThrows(
              IllegalArgumentException.class,
              () ->
                  batch.search(
                      index.searcher(), List.of("a", "\uD800"), (id, docs, distances) -> {}));
      assertTrue(e.getMessage(), e.getMessage().startsWith("value 1 of the batch: levenshtein"));
      e =
          expectThrows(
              NullPointerException.class,
              () ->
                  batch.search(
                      index.searcher(), Arrays.asList("a", null), (id, docs, distances) -> {}));
      assertEquals("value 1 of the batch is null", e.getMessage());
      expectThrows(IllegalArgumentException.class, () -> MetricBatch.nearest("f", edits, 0));
      expectThrows(IllegalArgumentException.class, () -> batch.withMinSimilarity(2));
      expectThrows(IllegalArgumentException.class, () -> batch.withRadius(-1));
    }
  }

  public void testFilterAndDeletionsOnSeveralThreads() throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(2, new NamedThreadFactory("batch"));
    try (var index = SmallIndex.points(100)) {
      index.delete("1");
      DirectoryReader reader = (DirectoryReader) index.searcher().getIndexReader();
      IndexSearcher searcher = new IndexSearcher(new AssertingDirectoryReader(reader), threads);
      int[] calls = {0};
      MetricBatch.nearest(SmallIndex.FIELD, SmallIndex.LINE, 1)
          .withFilter(SmallIndex.named("1", "2"))
          .search(
              searcher,
              Collections.nCopies(1000, new float[] {0}),
              (id, docs, distances) ->
                  assertEquals(calls[0]++ + ": [2] at [2.0]", show(id, docs, distances)));
      assertEquals(1000, calls[0]);
    } finally {
      TestUtil.shutdownExecutorService(threads);
    }
  }
}
