package org.lucenemetric.search;

import static org.lucenemetric.search.SmallIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** Duplicates among some documents, within groups, and by similarity. */
public class TestNarrowedDuplicates extends LuceneTestCase {
  private static final Metric<String> EDITS = Metrics.levenshtein();

  private record Row(List<String> values, Set<Integer> keys, boolean passes) {}

  private static Map<List<Integer>, Double> pairs(
      MetricDuplicates duplicates, IndexSearcher searcher) throws IOException {
    Map<List<Integer>, Double> pairs = new HashMap<>();
    duplicates.forEachPair(searcher, (a, b, d) -> assertNull(pairs.put(List.of(a, b), d)));
    return pairs;
  }

  private static void add(SmallIndex<String> index, String name, String postcode)
      throws IOException {
    Document document = index.document(name, name);
    document.add(new SortedDocValuesField("postcode", new BytesRef(postcode)));
    index.writer.addDocument(document);
  }

  public void testSamePostcode() throws IOException {
    try (var index = new SmallIndex<>(EDITS)) {
      add(index, "Oak School", "1000");
      add(index, "Oak School", "2000");
      add(index, "Oak Schol", "1000");
      MetricDuplicates duplicates = new MetricDuplicates(FIELD, EDITS, 1).withSameValue("postcode");
      assertEquals(Map.of(List.of(0, 2), 1.0), pairs(duplicates, index.searcher()));
      assertEquals(
          List.of("[0, 2]"),
          duplicates.groups(index.searcher()).stream().map(Arrays::toString).toList());
    }
  }

  public void testFieldThatCannotBeAgreedOn() throws IOException {
    try (var index = new SmallIndex<>(EDITS)) {
      MetricDuplicates duplicates = new MetricDuplicates(FIELD, EDITS, 1);
      assertEquals(List.of(), duplicates.withSameValue("postcode").groups(index.searcher()));
      index.writer.addDocument(List.of(new StringField("town", "Oslo", Field.Store.NO)));
      Map.of("postcode", "no document has it", "town", "doc values")
          .forEach(
              (field, phrase) -> {
                Exception e =
                    expectThrows(
                        IllegalArgumentException.class,
                        () -> duplicates.withSameValue(field).groups(index.searcher()));
                assertTrue(
                    e.getMessage(),
                    e.getMessage().contains(field) && e.getMessage().contains(phrase));
              });
    }
  }

  public void testSmallBlocksAreNotWalkedAndLargeOnesAre() throws IOException {
    try (var index = new SmallIndex<>(EDITS)) {
      for (int doc = 0; doc < 4000; doc++) {
        add(index, "school " + doc, doc < 2000 ? "small " + doc / 4 : "large");
      }
      MetricDuplicates duplicates = new MetricDuplicates(FIELD, EDITS, 1).withSameValue("postcode");
      SearchStats small = new SearchStats();
      Query inLarge = SortedDocValuesField.newSlowExactQuery("postcode", new BytesRef("large"));
      Query inSmall =
          SortedDocValuesField.newSlowRangeQuery("postcode", new BytesRef("s"), null, true, true);
      pairs(duplicates.withFilter(inSmall).withStats(small), index.searcher());
      assertEquals(0, small.segmentsWalked());
      assertEquals("each pair in a block is measured once", 500 * 6, small.distanceCalls());
      SearchStats large = new SearchStats();
      pairs(duplicates.withFilter(inLarge).withStats(large), index.searcher());
      assertTrue(large.toString(), large.segmentsWalked() > 1900);
    }
  }

  public void testEachPairIsMeasuredOnceWhereNothingPrunes() throws IOException {
    try (var index = new SmallIndex<>(EDITS)) {
      for (int doc = 0; doc < 200; doc++) {
        index.add("doc", "record " + doc);
      }
      SearchStats stats = new SearchStats();
      MetricDuplicates all = new MetricDuplicates(FIELD, EDITS, 30).withStats(stats);
      assertEquals(200 * 199 / 2, pairs(all, index.searcher()).size());
      assertEquals(200 * 199 / 2, stats.distanceCalls());
    }
  }

  public void testProgress() throws IOException {
    try (var index = SmallIndex.points(2000)) {
      List<Long> reports = new ArrayList<>();
      new MetricDuplicates(FIELD, SmallIndex.LINE, 0)
          .withProgress(
              (done, total) -> {
                assertEquals(2000, total);
                reports.add(done);
              })
          .groups(newSearcher(index.searcher().getIndexReader(), false));
      assertEquals(reports.stream().sorted().distinct().toList(), reports);
      assertEquals(List.of(0L, 2000L), List.of(reports.get(0), reports.get(reports.size() - 1)));
      assertTrue(reports.size() > 3);
    }
  }

  public void testAgainstAllPairs() throws IOException {
    for (int round = atLeast(12); round > 0; round--) {
      RandomValues<String> texts = TestEditSimilarity.texts();
      var codec = round % 4 == 0 ? TestUtil.getDefaultCodec() : SmallIndex.metricCodec();
      try (var index = new SmallIndex<>(texts.metric(), codec)) {
        check(
            texts.metric(),
            fill(index, texts),
            newSearcher(index.searcher().getIndexReader(), false));
      }
    }
  }

  /** Returns the live documents by doc id. Nothing is merged, so that is the order of adding. */
  private static Map<Integer, Row> fill(SmallIndex<String> index, RandomValues<String> texts)
      throws IOException {
    index
        .writer
        .getConfig()
        .setMergePolicy(
            new FilterMergePolicy(NoMergePolicy.INSTANCE) {
              @Override
              public boolean keepFullyDeletedSegment(IOSupplier<CodecReader> reader) {
                return true;
              }
            });
    Map<Integer, Row> rows = new TreeMap<>();
    List<String> pool = texts.list(random(), 50);
    int keyCount = 1 + random().nextInt(random().nextBoolean() ? 3 : 30);
    for (int doc = 0, size = random().nextInt(1, 100); doc < size; doc++) {
      List<String> values = random().ints(howMany(), 0, pool.size()).mapToObj(pool::get).toList();
      List<Integer> keys = random().ints(doc == 0 ? 1 : howMany(), -1, keyCount).boxed().toList();
      Row row = new Row(values, Set.copyOf(keys), random().nextInt(3) > 0);
      boolean deleted = random().nextInt(8) == 0;
      Document document =
          index.document(
              deleted ? "deleted" : "passes " + row.passes, values.toArray(String[]::new));
      for (int key : keys) {
        document.add(new SortedNumericDocValuesField("number", key));
        document.add(new SortedSetDocValuesField("term", new BytesRef("k" + key)));
      }
      index.writer.addDocument(document);
      if (!deleted) {
        rows.put(doc, row);
      }
      if (random().nextInt(40) == 0) {
        index.writer.flush();
      }
    }
    index.delete("deleted");
    return rows;
  }

  private static int howMany() {
    return random().nextInt(4) == 0 ? random().nextInt(4) : 1;
  }

  private static void check(Metric<String> metric, Map<Integer, Row> rows, IndexSearcher searcher)
      throws IOException {
    double minimum = TestEditSimilarity.minimum();
    boolean filtered = random().nextBoolean();
    boolean blocked = random().nextInt(4) > 0;
    MetricDuplicates duplicates = MetricDuplicates.minSimilarity(FIELD, metric, minimum);
    if (filtered) {
      duplicates = duplicates.withFilter(SmallIndex.named("passes true"));
      rows.values().removeIf(row -> !row.passes);
    }
    if (blocked) {
      duplicates = duplicates.withSameValue(random().nextBoolean() ? "number" : "term");
    }
    Map<List<Integer>, Double> expected = new HashMap<>();
    for (int a : rows.keySet()) {
      for (int b : rows.keySet()) {
        if (a < b && !(blocked && Collections.disjoint(rows.get(a).keys, rows.get(b).keys))) {
          for (String first : rows.get(a).values) {
            for (String second : rows.get(b).values) {
              if (TestEditSimilarity.similarity(metric, first, second) >= minimum) {
                expected.merge(List.of(a, b), metric.distance(first, second), Math::min);
              }
            }
          }
        }
      }
    }
    assertEquals(expected, pairs(duplicates, searcher));
    assertEquals(
        TestMetricDuplicates.components(expected),
        duplicates.groups(searcher).stream().map(Arrays::toString).toList());
  }
}
