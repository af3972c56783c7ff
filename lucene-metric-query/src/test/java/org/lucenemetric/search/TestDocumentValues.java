package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** Tests reading a document's values back through {@link MetricValues}. */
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
