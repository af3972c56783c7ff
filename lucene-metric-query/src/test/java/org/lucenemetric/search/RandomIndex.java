package org.lucenemetric.search;

import static org.apache.lucene.tests.util.LuceneTestCase.random;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;

/**
 * An index of random values, perhaps with several segments, deletions, an index sort, repeats, and
 * missing or several values a document; and the same documents in memory, for brute force.
 */
final class RandomIndex<T> implements Closeable {
  static final String FIELD = "value";
  private static final int[] MODULI = {2, 10, 150};

  /** A document. Its key is null if it has no tie-break fields. */
  record Row<T>(int id, List<T> values, Integer key) {}

  /** A query, and the ids that it passes. */
  record Filter(Query query, IntPredicate ids) {}

  final Metric<T> metric;
  final DirectoryReader reader;

  /** The live documents by doc id. */
  final Map<Integer, Row<T>> live = new TreeMap<>();

  private final RandomValues<T> source;
  private final Directory directory = LuceneTestCase.newDirectory();
  private final List<T> used = new ArrayList<>();

  RandomIndex(RandomValues<T> source, Codec codec, int size) throws IOException {
    this(source, codec, size, random().nextBoolean());
  }

  RandomIndex(RandomValues<T> source, Codec codec, int size, boolean deletes) throws IOException {
    this.source = source;
    this.metric = source.metric();
    used.add(source.next(random()));
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setMergeScheduler(new SerialMergeScheduler())
            .setUseCompoundFile(random().nextBoolean())
            .setMaxBufferedDocs(TestUtil.nextInt(random(), 2 + size / 12, 2 + size));
    if (random().nextInt(3) == 0) {
      config.setIndexSort(new Sort(new SortField("number", SortField.Type.LONG)));
    }
    Map<Integer, Row<T>> byId = new TreeMap<>();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      write(writer, size, deletes, byId);
    }
    reader = DirectoryReader.open(directory);
    NumericDocValues ids = MultiDocValues.getNumericValues(reader, "id");
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      ids.nextDoc();
      Row<T> row = byId.get((int) ids.longValue());
      if (row != null) {
        live.put(doc, row);
      }
    }
  }

  private void write(IndexWriter writer, int size, boolean deletes, Map<Integer, Row<T>> byId)
      throws IOException {
    int fewest = random().nextInt(2);
    int most = random().nextBoolean() ? 1 : 3;
    for (int id = 0; id < size; id++) {
      List<T> values = new ArrayList<>();
      for (int i = id == 0 ? 1 : TestUtil.nextInt(random(), fewest, most); i > 0; i--) {
        values.add(value());
      }
      used.addAll(values);
      Integer key = random().nextInt(5) == 0 ? null : TestUtil.nextInt(random(), -20, 20);
      byId.put(id, new Row<>(id, values, key));
      writer.addDocument(document(byId.get(id)));
      if (deletes && id > 0 && random().nextInt(5) == 0) {
        int victim = TestUtil.nextInt(random(), 1, id);
        writer.deleteDocuments(new Term("id", Integer.toString(victim)));
        byId.remove(victim);
      }
    }
    if (random().nextInt(4) == 0) {
      writer.forceMerge(TestUtil.nextInt(random(), 1, 2));
    }
  }

  private Document document(Row<T> row) {
    Document document = new Document();
    document.add(new StringField("id", Integer.toString(row.id()), Field.Store.NO));
    document.add(new NumericDocValuesField("id", row.id()));
    for (int modulus : MODULI) {
      document.add(new StringField("class", row.id() % modulus + "/" + modulus, Field.Store.NO));
    }
    if (row.key() != null) {
      document.add(new NumericDocValuesField("number", row.key()));
      document.add(new SortedDocValuesField("text", new BytesRef("k" + (500 + row.key()))));
    }
    for (T value : row.values()) {
      document.add(new MetricField(FIELD, metric, value));
    }
    return document;
  }

  /** Returns a new value or, often enough to make ties, one that is in the index. */
  T value() {
    return random().nextInt(4) == 0
        ? used.get(random().nextInt(used.size()))
        : source.next(random());
  }

  /** Returns a filter that passes from half of the documents down to hardly any. */
  Filter filter() {
    int modulus = MODULI[random().nextInt(MODULI.length)];
    int rest = random().nextInt(modulus);
    if (random().nextInt(5) == 0) {
      // Its cost is the whole segment, however few it passes.
      long last = reader.maxDoc() / modulus;
      return new Filter(NumericDocValuesField.newSlowRangeQuery("id", 0, last), id -> id <= last);
    }
    return new Filter(
        new TermQuery(new Term("class", rest + "/" + modulus)), id -> id % modulus == rest);
  }

  /** Returns the least measure of each live document that has a value, by doc id. */
  Map<Integer, Double> measure(ToDoubleFunction<T> measure) {
    Map<Integer, Double> least = new TreeMap<>();
    live.forEach(
        (doc, row) -> {
          for (T value : row.values()) {
            least.merge(doc, measure.applyAsDouble(value), Math::min);
          }
        });
    return least;
  }

  Map<Integer, Double> distances(T query) {
    return measure(value -> metric.distance(query, value));
  }

  double sum(List<T> foci, double[] weights, T value) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * metric.distance(foci.get(i), value);
    }
    return sum;
  }

  /** Returns the order of doc ids by either of the tie-break fields. */
  Comparator<Integer> byKey() {
    return Comparator.comparing(
        doc -> live.get(doc).key(), Comparator.nullsLast(Comparator.<Integer>naturalOrder()));
  }

  /** Returns one of the measures, most often a low one, so that some document is on the edge. */
  static double radius(Map<Integer, Double> measures) {
    double[] sorted = measures.values().stream().mapToDouble(d -> d).sorted().toArray();
    return sorted[(int) (sorted.length * Math.pow(random().nextDouble(), 3))];
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
