package org.lucenemetric.production;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;
import org.lucenemetric.sprawl.Layout;

/**
 * Documents whose values follow from their keys. Any snapshot of any index, in any process, can
 * thus be checked against brute force with no help from the codec.
 */
final class Corpus<T> {
  static final String FIELD = "value";
  static final String KEY = "key";

  final Metric<T> metric;
  private final Layout layout;
  private final LongFunction<List<T>> source;
  private final Map<Long, List<T>> made = new ConcurrentHashMap<>();

  Corpus(Metric<T> metric, Layout layout, LongFunction<List<T>> source) {
    this.metric = metric;
    this.layout = layout;
    this.source = source;
  }

  /** Returns documents with one value, and now and then none or three. */
  static <T> Corpus<T> of(RandomValues<T> values, Layout layout) {
    return new Corpus<>(
        values.metric(),
        layout,
        key -> {
          Random random = random(key);
          return values.list(random, key % 8 != 7 ? 1 : 3 * random.nextInt(2));
        });
  }

  /** Returns a corpus of any metric and any layout. */
  static Corpus<?> any(Random random) {
    return of(RandomValues.any(random), anyLayout(random));
  }

  /** Returns a random 64-bit code for each document. */
  static Corpus<byte[]> hashes() {
    return new Corpus<>(Metrics.hamming(64), Layout.AUTO, key -> List.of(hash(random(key))));
  }

  static byte[] hash(Random random) {
    return ByteBuffer.allocate(Long.BYTES).putLong(random.nextLong()).array();
  }

  /** Scatters the keys, since generators with near seeds start alike. */
  static Random random(long key) {
    return new Random(key * 0x9E3779B97F4A7C15L);
  }

  /** Returns the default layout half the time. */
  static Layout anyLayout(Random random) {
    List<String> names = Layout.names();
    return random.nextBoolean()
        ? Layout.AUTO
        : Layout.forName(names.get(random.nextInt(names.size())));
  }

  static Term term(long key) {
    return new Term(KEY, Long.toString(key));
  }

  static SortedSet<Long> range(long from, long to) {
    return LongStream.range(from, to).boxed().collect(Collectors.toCollection(TreeSet::new));
  }

  List<T> values(long key) {
    return made.computeIfAbsent(key, source::apply);
  }

  Document document(long key) {
    Document document = new Document();
    document.add(new StringField(KEY, Long.toString(key), Field.Store.NO));
    document.add(new NumericDocValuesField(KEY, key));
    for (T value : values(key)) {
      document.add(new MetricField(FIELD, metric, value, layout));
    }
    return document;
  }

  void add(IndexWriter writer, long from, long to) throws IOException {
    for (long key = from; key < to; key++) {
      writer.addDocument(document(key));
    }
  }

  /** Returns the key of each live document, by doc id. */
  static Map<Integer, Long> keys(IndexReader reader) throws IOException {
    Map<Integer, Long> keys = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      NumericDocValues stored = DocValues.getNumeric(leaf.reader(), KEY);
      Bits live = leaf.reader().getLiveDocs();
      while (stored.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(stored.docID())) {
          keys.put(leaf.docBase + stored.docID(), stored.longValue());
        }
      }
    }
    return keys;
  }

  /** Checks that the last commit has just these documents, and answers by its sprawls. */
  void assertHolds(Directory directory, SortedSet<Long> keys, Random random) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertHolds(reader, keys, random);
    }
  }

  /** Checks that a reader has just these documents, and answers by its sprawls. */
  void assertHolds(IndexReader reader, SortedSet<Long> keys, Random random) throws IOException {
    assertEquals(toString(), List.copyOf(keys), keys(reader).values().stream().sorted().toList());
    assertWalked(assertExact(reader, random));
  }

  void assertWalked(SearchStats stats) {
    assertTrue(this + ": " + stats, stats.segmentsWalked() > 0 && stats.segmentsScanned() == 0);
  }

  void assertScanned(SearchStats stats) {
    assertTrue(this + ": " + stats, stats.segmentsWalked() == 0 && stats.segmentsScanned() > 0);
  }

  /** Checks every stored value, and some queries against brute force, whose work it returns. */
  SearchStats assertExact(IndexReader reader, Random random) throws IOException {
    assertValuesKept(reader);
    Map<Integer, Long> keys = keys(reader);
    SearchStats stats = new SearchStats();
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    for (int round = 0; round < 3; round++) {
      // These keys have one value each, and some are past those in the index.
      T query = values(8L * random.nextInt(2 + reader.maxDoc() / 5) + random.nextInt(7)).get(0);
      List<Hit> all = bruteForce(keys, query);
      int k = random.nextInt(8) == 0 ? Integer.MAX_VALUE : 1 + random.nextInt(20);
      List<Hit> nearest = all.subList(0, Math.min(k, all.size()));
      assertHits(nearest, searcher, new MetricKnnQuery(FIELD, metric, query, k).withStats(stats));

      double radius = k >= all.size() ? Double.POSITIVE_INFINITY : all.get(k).distance;
      List<Hit> within = all.stream().filter(hit -> hit.distance <= radius).toList();
      Query range = new MetricRangeQuery(FIELD, metric, query, radius).withStats(stats);
      assertHits(within, searcher, range);
      assertEquals(this + ": " + range, within.size(), searcher.count(range));
    }
    return stats;
  }

  private record Hit(int doc, double distance) {}

  private List<Hit> bruteForce(Map<Integer, Long> keys, T query) {
    List<Hit> hits = new ArrayList<>();
    keys.forEach(
        (doc, key) ->
            values(key).stream()
                .mapToDouble(value -> metric.distance(query, value))
                .min()
                .ifPresent(distance -> hits.add(new Hit(doc, distance))));
    hits.sort(Comparator.comparingDouble(Hit::distance).thenComparingInt(Hit::doc));
    return hits;
  }

  private void assertHits(List<Hit> expected, IndexSearcher searcher, Query query)
      throws IOException {
    Map<Integer, Float> scores = new HashMap<>();
    for (ScoreDoc hit : searcher.search(query, expected.size() + 1).scoreDocs) {
      scores.put(hit.doc, hit.score);
    }
    String message = this + ": " + query;
    assertEquals(message, expected.size(), scores.size());
    for (Hit hit : expected) {
      assertEquals(message, 1 / (1 + hit.distance), scores.getOrDefault(hit.doc, -1f), 1e-6);
    }
  }

  void assertValuesKept(IndexReader reader) throws IOException {
    Map<Integer, Long> keys = keys(reader);
    for (LeafReaderContext leaf : reader.leaves()) {
      SortedSetDocValues stored = DocValues.getSortedSet(leaf.reader(), FIELD);
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        Long key = keys.get(leaf.docBase + doc);
        if (key == null) {
          continue;
        }
        SortedSet<BytesRef> expected = new TreeSet<>();
        values(key).forEach(value -> expected.add(FieldEncoding.encode(metric, value)));
        int count = stored.advanceExact(doc) ? stored.docValueCount() : 0;
        assertEquals(expected.size(), count);
        for (BytesRef value : expected) {
          assertEquals(value, stored.lookupOrd(stored.nextOrd()));
        }
      }
    }
  }

  static void assertNoTemporaryFiles(Directory directory) throws IOException {
    for (String file : directory.listAll()) {
      assertFalse(file, file.endsWith(".tmp"));
    }
  }

  @Override
  public String toString() {
    return metric.name() + " under " + layout;
  }
}
