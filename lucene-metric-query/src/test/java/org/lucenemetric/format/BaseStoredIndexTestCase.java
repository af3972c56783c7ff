package org.lucenemetric.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.junit.AfterClass;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;

/** A stored index still opens and gives the answers it gave when it was written. */
public abstract class BaseStoredIndexTestCase extends LuceneTestCase {
  private static Directory directory;
  static DirectoryReader reader;
  private static LeafReader segment;

  private final List<Column> columns;
  private final String answers;
  private final List<String> parts;

  /** Takes what the index holds, the file of its answers, and words that its outlines must have. */
  BaseStoredIndexTestCase(List<Column> columns, String answers, List<String> parts) {
    this.columns = columns;
    this.answers = answers;
    this.parts = parts;
  }

  static void open(String zip) throws IOException {
    Path folder = createTempDir();
    TestUtil.unzip(Column.class.getResourceAsStream(zip), folder);
    directory = FSDirectory.open(folder);
    reader = DirectoryReader.open(directory);
    segment = getOnlyLeafReader(reader);
  }

  @AfterClass
  public static void close() throws IOException {
    IOUtils.close(reader, directory);
    segment = null;
    reader = null;
    directory = null;
  }

  public void testPassesTheChecks() throws IOException {
    assertTrue(TestUtil.checkIndex(directory).clean);
    assertTrue(reader.hasDeletions());
    for (Column column : columns) {
      SprawlInfo info = SprawlInfo.of(segment, column.field());
      assertEquals(column.metricName(), info.metricName());
      assertEquals(column.layoutName(), info.layoutName());
      assertEquals(
          column.field() + ": " + info.whyNoSprawl(), column.hasSprawl(), info.hasSprawl());
      assertTrue(column.field(), info.bytes() > 0);
      info.checkResponsibility();
    }
  }

  public void testHoldsEveryPartOfTheFormat() throws IOException {
    StringBuilder found = new StringBuilder();
    for (Column column : columns) {
      found.append(SprawlInfo.of(segment, column.field()).outline(Integer.MAX_VALUE));
    }

    assertEquals(List.of(), parts.stream().filter(part -> found.indexOf(part) < 0).toList());
  }

  public void testDistancesAreUnchanged() throws IOException {
    try (InputStream in = getDataInputStream(answers)) {
      var stored = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().iterator();
      for (Column column : columns) {
        for (String answer : column.answers(Metrics.forName(column.metricName()))) {
          assertEquals(stored.next(), answer);
        }
      }
      assertFalse(stored.hasNext());
    }
  }

  public void testEncodingsAreUnchanged() throws IOException {
    for (Column column : columns) {
      checkEncodings(column, Metrics.forName(column.metricName()));
    }
  }

  private static <T> void checkEncodings(Column column, Metric<T> metric) throws IOException {
    SortedSetDocValues docValues = DocValues.getSortedSet(segment, column.field());
    List<List<String>> values = column.values();
    for (int doc = 0; doc < values.size(); doc++) {
      Set<BytesRef> encoded = new HashSet<>();
      values
          .get(doc)
          .forEach(text -> encoded.add(FieldEncoding.encode(metric, metric.parse(text))));
      Set<BytesRef> stored = new HashSet<>();
      for (int left = docValues.advanceExact(doc) ? docValues.docValueCount() : 0;
          left > 0;
          left--) {
        stored.add(BytesRef.deepCopyOf(docValues.lookupOrd(docValues.nextOrd())));
      }
      assertEquals(column.field() + " of document " + doc, stored, encoded);
    }
  }

  public void testSearchesMatchBruteForce() throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    for (Column column : columns) {
      SearchStats stats = new SearchStats();
      for (String query : column.queries()) {
        checkSearches(searcher, column, Metrics.forName(column.metricName()), query, stats);
      }
      String message = column.field() + ": " + stats;
      assertEquals(message, column.hasSprawl(), stats.segmentsWalked() > 0);
      assertEquals(
          message, column.hasSprawl(), stats.segmentsScanned() + stats.segmentsVerified() == 0);
    }
  }

  private static <T> void checkSearches(
      IndexSearcher searcher, Column column, Metric<T> metric, String text, SearchStats stats)
      throws IOException {
    String field = column.field();
    T value = metric.parse(text);
    List<Column.Hit> ranked = column.rank(metric, value);
    Sort nearestFirst = new Sort(new MetricDistance(field, metric, value).getSortField(false));
    for (int k : new int[] {1, 5, ranked.size() / 2}) {
      Query nearest = new MetricKnnQuery(field, metric, value, k).withStats(stats);
      assertEquals(nearest.toString(), ranked.subList(0, k), hits(searcher, nearest, nearestFirst));

      double radius = ranked.get(k - 1).distance();
      Query within = new MetricRangeQuery(field, metric, value, radius).withStats(stats);
      List<Column.Hit> expected = ranked.stream().filter(hit -> hit.distance() <= radius).toList();
      assertEquals(within.toString(), expected, hits(searcher, within, nearestFirst));
      assertEquals(within.toString(), expected.size(), searcher.count(within));
    }
  }

  private static List<Column.Hit> hits(IndexSearcher searcher, Query query, Sort sort)
      throws IOException {
    return Stream.of(searcher.search(query, reader.maxDoc(), sort).scoreDocs)
        .map(hit -> new Column.Hit(hit.doc, (Double) ((FieldDoc) hit).fields[0]))
        .toList();
  }
}
