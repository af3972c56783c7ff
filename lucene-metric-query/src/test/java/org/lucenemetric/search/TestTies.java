package org.lucenemetric.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** Many distinct values tie for the last places, and the walk skips those that come too late. */
public class TestTies extends LuceneTestCase {

  public void testShortWords() throws IOException {
    check(
        Metrics.levenshtein(),
        Stream.generate(() -> TestUtil.randomSimpleStringRange(random(), 'a', 'h', 7)));
  }

  /** Most values have several documents, of which the first places it in its bucket. */
  public void testRepeatedWords() throws IOException {
    check(Metrics.damerau(), Stream.generate(() -> letters(random().nextInt(5, 7), 'd')));
  }

  /** Nothing is near, so the search runs out of steps and reads its buckets to the limit. */
  public void testDistantWords() throws IOException {
    check(Metrics.levenshtein(), Stream.generate(() -> letters(random().nextInt(12, 15), 'z')));
  }

  private static String letters(int count, char last) {
    return new String(random().ints(count, 'a', last + 1).toArray(), 0, count);
  }

  public void testShortCodes() throws IOException {
    Metric<byte[]> metric = Metrics.hamming(24);
    check(metric, Stream.generate(() -> metric.parse("%06x".formatted(random().nextInt(1 << 24)))));
  }

  private static <T> void check(Metric<T> metric, Stream<T> source) throws IOException {
    List<T> drawn = source.limit(5040).toList();
    List<T> values = drawn.subList(0, 5000);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new MetricCodec(TestUtil.getDefaultCodec()))
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < values.size(); doc++) {
        writer.addDocument(List.of(new MetricField("f", metric, values.get(doc))));
        // The largest segment is searched first, so there are ties both before and after it.
        if (doc == 1200 || doc == 3700) {
          writer.flush();
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        for (T centre : drawn.subList(values.size(), drawn.size())) {
          int k = random().nextInt(1, random().nextInt(8) == 0 ? 6000 : 30);
          double[] distances =
              values.stream().mapToDouble(v -> metric.distance(centre, v)).toArray();
          double radius =
              random().nextInt(4) == 0 ? random().nextInt(20) / 2.0 : Double.POSITIVE_INFINITY;
          List<Integer> expected =
              IntStream.range(0, distances.length)
                  .filter(doc -> distances[doc] <= radius)
                  .boxed()
                  .sorted(Comparator.comparingDouble(doc -> distances[doc]))
                  .limit(k)
                  .toList();
          SearchStats stats = new SearchStats();
          Query query =
              new MetricKnnQuery("f", metric, centre, k).withRadius(radius).withStats(stats);
          assertEquals(
              expected,
              Arrays.stream(searcher.search(query, k).scoreDocs).map(hit -> hit.doc).toList());
          assertEquals(3, stats.segmentsWalked());
        }
      }
    }
  }
}
