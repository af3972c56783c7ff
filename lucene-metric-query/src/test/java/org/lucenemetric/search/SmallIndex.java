package org.lucenemetric.search;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** An index that a test spells out: named documents in a fixed order, with values as text. */
final class SmallIndex<T> implements Closeable {
  static final String FIELD = "value";
  static final Metric<float[]> LINE = Metrics.euclidean(1);

  final IndexWriter writer;
  private final Metric<T> metric;
  private final Directory directory = new ByteBuffersDirectory();
  private final List<DirectoryReader> readers = new ArrayList<>();

  SmallIndex(Metric<T> metric) throws IOException {
    this(metric, metricCodec());
  }

  SmallIndex(Metric<T> metric, Codec codec) throws IOException {
    this.metric = metric;
    this.writer =
        new IndexWriter(
            directory,
            new IndexWriterConfig()
                .setCodec(codec)
                .setRAMBufferSizeMB(128)
                .setMergeScheduler(new SerialMergeScheduler())
                .setMergePolicy(new LogDocMergePolicy()));
  }

  static Codec metricCodec() {
    return new MetricCodec(TestUtil.getDefaultCodec());
  }

  /** Returns an index of documents that are named after their one value. */
  static <T> SmallIndex<T> of(Metric<T> metric, String... values) throws IOException {
    SmallIndex<T> index = new SmallIndex<>(metric);
    for (String value : values) {
      index.add(value, value);
    }
    return index;
  }

  /** Returns the points from 0 up to a count. */
  static SmallIndex<float[]> points(int count, Codec codec) throws IOException {
    SmallIndex<float[]> index = new SmallIndex<>(LINE, codec);
    for (int point = 0; point < count; point++) {
      index.add(Integer.toString(point), Integer.toString(point));
    }
    return index;
  }

  static SmallIndex<float[]> points(int count) throws IOException {
    return points(count, metricCodec());
  }

  static Query named(String... names) {
    List<BytesRef> terms = new ArrayList<>();
    for (String name : names) {
      terms.add(new BytesRef(name));
    }
    return new TermInSetQuery("name", terms);
  }

  Document document(String name, String... values) {
    Document document = new Document();
    document.add(new StringField("name", name, Field.Store.NO));
    document.add(new SortedDocValuesField("name", new BytesRef(name)));
    for (String value : values) {
      document.add(new MetricField(FIELD, metric, metric.parse(value)));
    }
    return document;
  }

  SmallIndex<T> add(String name, String... values) throws IOException {
    writer.addDocument(document(name, values));
    return this;
  }

  void delete(String name) throws IOException {
    writer.deleteDocuments(new Term("name", name));
  }

  /** Returns a searcher of the index as it is now, with no cache. */
  IndexSearcher searcher() throws IOException {
    readers.add(DirectoryReader.open(writer));
    IndexSearcher searcher = new IndexSearcher(readers.get(readers.size() - 1));
    searcher.setQueryCache(null);
    return searcher;
  }

  MetricRangeQuery range(String value, double radius) {
    return new MetricRangeQuery(FIELD, metric, metric.parse(value), radius);
  }

  MetricKnnQuery knn(String value, int k) {
    return knn(value, k, null);
  }

  MetricKnnQuery knn(String value, int k, Query filter) {
    return new MetricKnnQuery(FIELD, metric, metric.parse(value), k, filter);
  }

  MetricDistance distance(String value) {
    return new MetricDistance(FIELD, metric, metric.parse(value));
  }

  /** Returns the names of the hits, best score first. */
  String names(Query query) throws IOException {
    StringJoiner names = new StringJoiner(" ");
    for (ScoreDoc hit : search(query, SortField.FIELD_SCORE)) {
      names.add(name(hit));
    }
    return names.toString();
  }

  /** Returns the hits as {@code name@distance}, nearest to a value first. */
  String distances(Query query, String value) throws IOException {
    StringJoiner hits = new StringJoiner(" ");
    for (ScoreDoc hit : search(query, distance(value).getSortField(false))) {
      hits.add(name(hit) + "@" + ((FieldDoc) hit).fields[0]);
    }
    return hits.toString();
  }

  /** Returns the order by a first field and then by name. */
  static Sort thenByName(SortField first) {
    return new Sort(first, new SortField("name", SortField.Type.STRING));
  }

  /** Returns the name of a hit that was sorted by {@link #thenByName}. */
  static String name(ScoreDoc hit) {
    return ((BytesRef) ((FieldDoc) hit).fields[1]).utf8ToString();
  }

  private ScoreDoc[] search(Query query, SortField first) throws IOException {
    return searcher().search(query, Integer.MAX_VALUE, thenByName(first)).scoreDocs;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(readers);
    IOUtils.close(writer, directory);
  }
}
