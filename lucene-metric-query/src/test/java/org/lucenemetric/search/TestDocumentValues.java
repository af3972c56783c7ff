package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricValues.Match;

/** Tests what {@link MetricValues} gives of a metric field. */
public class TestDocumentValues extends LuceneTestCase {
  private static final String FIELD = SmallIndex.FIELD;

  public void testEveryMetricReadsBack() throws IOException {
    for (RandomValues<?> values : RandomValues.all(random())) {
      checkReadsBack(values);
    }
  }

  private static <T> void checkReadsBack(RandomValues<T> values) throws IOException {
    Metric<T> metric = values.metric();
    Codec codec = random().nextBoolean() ? SmallIndex.metricCodec() : TestUtil.getDefaultCodec();
    try (SmallIndex<T> index = new SmallIndex<>(metric, codec)) {
      List<List<T>> written = new ArrayList<>();
      for (int doc = 0; doc < 12; doc++) {
        List<T> own = Stream.generate(() -> values.next(random())).limit(doc % 4).toList();
        written.add(own);
        index.add("doc", own.stream().map(metric::format).toArray(String[]::new));
        if (random().nextInt(4) == 0) {
          index.writer.flush();
        }
      }
      IndexReader reader = index.searcher().getIndexReader();
      T query = values.next(random());
      for (int doc = 0; doc < written.size(); doc++) {
        List<T> read = MetricValues.of(reader, FIELD, metric, doc);
        assertEquals(storedForms(metric, written.get(doc)), storedForms(metric, read));
        T nearest = MetricValues.nearestOf(reader, FIELD, metric, doc, query);
        assertEquals(
            written.get(doc).stream().map(v -> metric.distance(query, v)).min(Double::compare),
            Optional.ofNullable(nearest).map(v -> metric.distance(query, v)));
      }
    }
  }

  private static <T> Set<BytesRef> storedForms(Metric<T> metric, List<T> values) {
    return values.stream().map(v -> new BytesRef(metric.encode(v))).collect(Collectors.toSet());
  }

  public void testNearestValuesAgainstBruteForce() throws IOException {
    checkNearest(RandomValues.strings(random(), Metrics.levenshtein(), "abcd", 8), 1500, true);
    for (int round = 0; round < (TEST_NIGHTLY ? 60 : 4); round++) {
      checkNearest(RandomValues.any(random()), 200, round % 4 > 0);
    }
  }

  private static <T> void checkNearest(RandomValues<T> values, int distinct, boolean sprawl)
      throws IOException {
    Metric<T> metric = values.metric();
    List<T> pool = values.list(random(), distinct);
    Codec codec = sprawl ? SmallIndex.metricCodec() : TestUtil.getDefaultCodec();
    try (SmallIndex<T> index = new SmallIndex<>(metric, codec)) {
      Map<String, Map<BytesRef, Integer>> countsByName = new HashMap<>();
      for (int doc = 0; doc < 2 * distinct; doc++) {
        String name = doc % 50 == 0 ? "rare" : doc % 3 == 0 ? "deleted" : "usual";
        List<T> own = random().ints(random().nextInt(4), 0, distinct).mapToObj(pool::get).toList();
        index.add(name, own.stream().map(metric::format).toArray(String[]::new));
        Map<BytesRef, Integer> counts = countsByName.computeIfAbsent(name, n -> new HashMap<>());
        storedForms(metric, own).forEach(value -> counts.merge(value, 1, Integer::sum));
        if (doc == distinct / 4) {
          index.writer.flush();
        }
      }
      index.delete("deleted");
      IndexSearcher searcher = index.searcher();
      for (List<String> names :
          List.of(List.of("rare"), List.of("usual"), List.of("rare", "usual"))) {
        Map<BytesRef, Integer> counts = new TreeMap<>();
        names.forEach(n -> countsByName.get(n).forEach((v, c) -> counts.merge(v, c, Integer::sum)));
        T query = values.next(random());
        int k = 1 + random().nextInt(12);
        double radius =
            random().nextBoolean() ? Double.POSITIVE_INFINITY : metric.distance(query, pool.get(0));
        Query filter = names.size() == 2 ? null : SmallIndex.named(names.get(0), "deleted");
        SearchStats stats = new SearchStats();
        SearchOptions options = SearchOptions.DEFAULT.withStats(stats);
        assertEquals(
            metric.name(),
            describe(metric, bruteForce(metric, query, counts, radius).limit(k).toList()),
            describe(
                metric,
                MetricValues.nearest(searcher, FIELD, metric, query, k, radius, filter, options)));
        if (filter == null) {
          assertEquals(stats.toString(), sprawl, stats.segmentsScanned() == 0);
        }
      }
    }
  }

  /** Takes the values in the order of their bytes, which the sort keeps among ties. */
  private static <T> Stream<Match<T>> bruteForce(
      Metric<T> metric, T query, Map<BytesRef, Integer> counts, double radius) {
    return counts.entrySet().stream()
        .map(
            stored -> {
              T value = metric.decode(stored.getKey().bytes, 0, stored.getKey().length);
              return new Match<>(value, metric.distance(query, value), stored.getValue());
            })
        .filter(match -> match.distance() <= radius)
        .sorted(
            Comparator.<Match<T>>comparingDouble(Match::distance)
                .thenComparing(m -> -m.docCount()));
  }

  private static <T> List<String> describe(Metric<T> metric, List<Match<T>> matches) {
    return matches.stream()
        .map(m -> metric.format(m.value()) + " at " + m.distance() + " in " + m.docCount())
        .toList();
  }

  public void testTiesAndMistakes() throws IOException {
    Metric<String> edits = Metrics.levenshtein();
    try (SmallIndex<String> index = new SmallIndex<>(edits)) {
      IndexReader reader = index.add("a", "mat", "cat", "zebra", "cat").searcher().getIndexReader();
      assertEquals(List.of("cat", "mat", "zebra"), MetricValues.of(reader, FIELD, edits, 0));
      assertEquals("cat", MetricValues.nearestOf(reader, FIELD, edits, 0, "hat"));
      assertEquals(List.of(), MetricValues.of(reader, "absent", edits, 0));
      expectThrows(IndexOutOfBoundsException.class, () -> MetricValues.of(reader, FIELD, edits, 1));
      expectThrows(
          IllegalArgumentException.class,
          () -> MetricValues.of(reader, FIELD, Metrics.damerau(), 0));
    }
  }
}
