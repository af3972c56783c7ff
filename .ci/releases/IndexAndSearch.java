import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.lucenemetric.codec.IndexRewriter;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;

/**
 * Flushes, merges and rewrites an index with a field of each kind, and compares searches with brute
 * force after each step. The arguments are the Lucene release to expect and a folder for the index.
 */
public final class IndexAndSearch {
  private static final int DOCS = 2400;
  private static final int K = 10;
  private static final Query EVEN = new TermQuery(new Term("half", "0"));

  /** The value of each document, by its number. The last is in no document, and is the query. */
  private record Column<T>(Metric<T> metric, List<T> values) {
    static <T> Column<T> of(Metric<T> metric, Function<Random, String> text) {
      Random random = new Random(1);
      return new Column<>(
          metric, Stream.generate(() -> metric.parse(text.apply(random))).limit(DOCS + 1).toList());
    }

    Field field(int doc) {
      return new MetricField(metric.name(), metric, values.get(doc));
    }

    double distance(int doc) {
      return metric.distance(values.get(DOCS), values.get(doc));
    }
  }

  public static void main(String[] args) throws IOException {
    expect("the release", args[0], Version.LATEST.toString());
    List<Column<?>> columns =
        List.of(
            Column.of(Metrics.levenshtein(), random -> hex(random, 1 + random.nextInt(5))),
            Column.of(Metrics.damerauFolded(), random -> hex(random, 20)),
            Column.of(Metrics.hamming(64), random -> hex(random, 8)),
            Column.of(Metrics.tanimoto(512), random -> hex(random, 64)),
            Column.of(Metrics.jaccard(), random -> numbers(random, 6)),
            Column.of(Metrics.haversine(), random -> numbers(random, 2)),
            Column.of(Metrics.manhattan(4), random -> numbers(random, 4)),
            Column.of(Metrics.angular(64), random -> numbers(random, 64)));
    List<Integer> live = new ArrayList<>(IntStream.range(0, DOCS).boxed().toList());

    try (Directory directory = FSDirectory.open(Path.of(args[1]))) {
      try (IndexWriter writer = new IndexWriter(directory, config(new MetricCodec()))) {
        for (int doc : live) {
          Document document = new Document();
          document.add(new StringField("half", String.valueOf(doc % 2), Field.Store.NO));
          document.add(new StringField("seventh", String.valueOf(doc % 7), Field.Store.NO));
          columns.forEach(column -> document.add(column.field(doc)));
          writer.addDocument(document);
        }
        writer.deleteDocuments(new Term("seventh", "0"));
        live.removeIf(doc -> doc % 7 == 0);
        writer.commit();
        check(directory, 3, true, columns, live);
        writer.forceMerge(1);
      }
      check(directory, 1, true, columns, live);
      IndexRewriter.rewrite(directory, config(Codec.getDefault()));
      check(directory, 1, false, columns, live);
      IndexRewriter.rewrite(directory, config(new MetricCodec()));
      check(directory, 1, true, columns, live);
      try (CheckIndex checker = new CheckIndex(directory)) {
        expect("CheckIndex", true, checker.checkIndex().clean);
      }
    }
  }

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setMaxBufferedDocs(DOCS / 3)
        .setMergePolicy(new LogDocMergePolicy());
  }

  private static void check(
      Directory directory, int segments, boolean walks, List<Column<?>> columns, List<Integer> live)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      expect("segments", segments, reader.leaves().size());
      for (Column<?> column : columns) {
        SearchStats stats = new SearchStats();
        search(new IndexSearcher(reader), column, live, stats);
        expect(column.metric.name() + " walks", walks, stats.segmentsWalked() > 0);
        expect(column.metric.name() + " scans", !walks, stats.segmentsScanned() > 0);
      }
    }
  }

  private static <T> void search(
      IndexSearcher searcher, Column<T> column, List<Integer> live, SearchStats stats)
      throws IOException {
    Metric<T> metric = column.metric;
    String field = metric.name();
    T value = column.values.get(DOCS);
    List<Double> all = live.stream().map(column::distance).sorted().toList();
    List<Double> even =
        live.stream().filter(doc -> doc % 2 == 0).map(column::distance).sorted().toList();
    Sort sort = new Sort(new MetricDistance(field, metric, value).getSortField(false));

    Query nearest = new MetricKnnQuery(field, metric, value, K).withStats(stats);
    expectHits(all.subList(0, K), searcher, nearest, sort);
    Query filtered = new MetricKnnQuery(field, metric, value, K, EVEN).withStats(stats);
    expectHits(even.subList(0, K), searcher, filtered, sort);
    for (double radius : List.of(all.get(K), all.get(all.size() / 2))) {
      Query range = new MetricRangeQuery(field, metric, value, radius).withStats(stats);
      expectHits(all.stream().filter(d -> d <= radius).toList(), searcher, range, sort);
      Query both =
          new BooleanQuery.Builder().add(range, Occur.MUST).add(EVEN, Occur.FILTER).build();
      expectHits(even.stream().filter(d -> d <= radius).toList(), searcher, both, sort);
    }
  }

  /** Counting, scoring and sorting each take their own path through Lucene. */
  private static void expectHits(
      List<Double> distances, IndexSearcher searcher, Query query, Sort sort) throws IOException {
    expect(query, distances.size(), searcher.count(query));
    expect(
        query,
        distances.stream().limit(K).map(d -> (float) (1 / (1 + d))).toList(),
        Stream.of(searcher.search(query, K).scoreDocs).map(hit -> hit.score).toList());
    expect(
        query,
        distances,
        Stream.of(searcher.search(query, DOCS, sort).scoreDocs)
            .map(hit -> ((FieldDoc) hit).fields[0])
            .toList());
  }

  private static void expect(Object what, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + ": expected " + expected + ", but got " + actual);
    }
  }

  private static String hex(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private static String numbers(Random random, int count) {
    return random.ints(count, 1, 90).mapToObj(String::valueOf).collect(Collectors.joining(","));
  }
}
