package org.lucenemetric.bench.rival;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.bench.data.RandomValues;
import org.lucenemetric.bench.rival.lucene.BlockTerms;
import org.lucenemetric.bench.rival.lucene.Hnsw;
import org.lucenemetric.bench.rival.lucene.LuceneRivals;
import org.lucenemetric.bench.rival.lucene.Schema;
import org.lucenemetric.bench.rival.sets.BitScans;
import org.lucenemetric.bench.rival.sets.FingerprintScan;
import org.lucenemetric.bench.rival.sets.InvertedLists;
import org.lucenemetric.bench.rival.sets.SetScan;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** A rival that cut corners would make the races unfair, so each is held to brute force. */
public class TestRivals extends LuceneTestCase {
  private static final int K = 10;
  private static final int[] LETTERS = {'a', 'b', 'c', 'ø', 0x20BB7};
  private static final Query EVEN = new TermQuery(new Term("parity", "0"));

  public void testEditPatternAtEveryLengthAndLimit() {
    Alphabet alphabet = new Alphabet(List.of(new String(LETTERS, 0, LETTERS.length)));
    for (int length = 0; length <= 200; length++) {
      String query = text(length);
      EditPattern pattern = new EditPattern(alphabet.spell(query));
      for (String other :
          List.of("", query, query + text(2), text(1) + query, text(random().nextInt(200)))) {
        int expected = (int) Metrics.levenshtein().distance(query, other);
        byte[] spelt = alphabet.spell(other);
        assertEquals(expected, pattern.distance(spelt, 0, spelt.length, Integer.MAX_VALUE));
        assertEquals(expected, pattern.distance(spelt, 0, spelt.length, expected));
        assertTrue(pattern.distance(spelt, 0, spelt.length, expected - 1) >= expected);
      }
    }
  }

  public void testTexts() throws IOException {
    Sample<String> sample =
        new Sample<>(Metrics.levenshtein(), () -> text(3 + random().nextInt(5)));
    EditScan scan = new EditScan(sample.values);
    sample.assertWithin(3, scan.within(3));
    sample.assertNearest(scan.nearest(K));
    sample.assertWithin(1, new SymmetricDeletes(sample.values, 1));
    sample.assertWithin(2, new SymmetricDeletes(sample.values, 2));
    sample.assertFiltered(DocValuesScan.ofTexts(sample.values));
    try (DirectoryReader reader = sample.index(LuceneRivals.TERMS)) {
      sample.assertWithin(2, LuceneRivals.fuzzy(new IndexSearcher(reader), 2));
    }
  }

  public void testSimilarTextsAndPairs() throws IOException {
    Metric<String> edits = Metrics.levenshtein();
    Sample<String> sample = new Sample<>(edits, () -> text(random().nextInt(8)));
    EditScan scan = new EditScan(sample.values);
    for (String query : sample.queries) {
      IntPredicate similar =
          doc -> {
            String text = sample.values.get(doc);
            double longer =
                (double) Math.max(query.codePoints().count(), text.codePoints().count());
            return longer == 0 || (longer - edits.distance(query, text)) / longer >= 0.6;
          };
      assertArrayEquals(
          sample.docs().filter(similar).toArray(),
          Arrays.stream(scan.similar(0.6).find(query)).sorted().toArray());
    }
    long ordered =
        sample.values.stream().mapToLong(text -> sample.within(text, 2).length - 1).sum();
    assertEquals(ordered / 2, scan.pairsWithin(2));
  }

  public void testTextsOverAWideAlphabet() throws IOException {
    Sample<String> sample =
        new Sample<>(
            Metrics.levenshtein(),
            () -> RandomValues.text(random(), "a一丁七龥", random().nextInt(65)));
    sample.assertNearest(new WideEditScan(sample.values).nearest(K));
  }

  public void testPairsOfPlaces() {
    Sample<LatLon> sample =
        new Sample<>(
            Metrics.haversine(),
            () -> new LatLon(180 * random().nextDouble() - 90, 360 * random().nextDouble() - 180));
    int metres = 2_000_000;
    long ordered =
        sample.values.stream().mapToLong(at -> sample.within(at, metres).length - 1).sum();
    assertEquals(ordered / 2, PlaceScan.pairsWithin(sample.values, metres));
  }

  public void testWordsInAnyOrder() throws IOException {
    Sample<String> sample =
        new Sample<>(
            Metrics.levenshteinWords(),
            () -> RandomValues.text(random(), "aabB' -", random().nextInt(12)));
    sample.assertWithin(2, new WordScan(sample.values).within(2));
  }

  public void testBarcodes() throws IOException {
    Sample<String> sample =
        new Sample<>(Metrics.mismatches(), () -> RandomValues.text(random(), "ACGT", 16));
    sample.assertWithin(10, BarcodeScan.within(sample.values, 10));
  }

  public void testUnknownLetterMatchesNothing() throws IOException {
    EditScan scan = new EditScan(List.of("ac", "cc"));
    assertArrayEquals(new int[] {0}, scan.within(1).find("ab"));
    assertArrayEquals(new int[] {}, scan.within(0).find("az"));
  }

  public void testBits() throws IOException {
    Sample<byte[]> codes = new Sample<>(Metrics.hamming(64), () -> bits(64));
    codes.assertWithin(28, BitScans.within(codes.values, 28));
    long ordered = codes.values.stream().mapToLong(code -> codes.within(code, 28).length - 1).sum();
    assertEquals(ordered / 2, BitScans.pairsWithin(codes.values, 28));
    for (int bits : new int[] {64, 128, 168, 256, 320, 1024}) {
      Sample<byte[]> wide = new Sample<>(Metrics.hamming(bits), () -> bits(bits));
      wide.assertWithin(bits / 2 - 4, BitScans.within(wide.values, bits / 2 - 4));
      wide.assertNearest(BitScans.nearest(wide.values, K));
    }
  }

  public void testBlockTerms() throws IOException {
    // Few bits are set, so that codes lie at every small distance.
    Sample<byte[]> sample = new Sample<>(Metrics.hamming(64), () -> sparseBits(64, 3));
    for (int blocks : new int[] {3, 5}) {
      BlockTerms terms = new BlockTerms(64, blocks);
      try (DirectoryReader reader = sample.index(terms.schema())) {
        sample.assertWithin(4, terms.within(new IndexSearcher(reader), 4));
        sample.assertWithin(5, terms.within(new IndexSearcher(reader), 5));
      }
    }
  }

  public void testFingerprintsOfEveryWidth() throws IOException {
    for (int bits : new int[] {64, 168, 1024, 2048}) {
      Sample<byte[]> sample =
          new Sample<>(Metrics.tanimoto(bits), () -> sparseBits(bits, random().nextInt(bits)));
      sample.assertNearest(new FingerprintScan(sample.values).nearest(K));
    }
  }

  public void testSets() throws IOException {
    // A small vocabulary gives many ties; a large one, queries that share a token with few sets.
    for (int vocabulary : new int[] {8, 500}) {
      Sample<Set<String>> sample =
          new Sample<>(
              Metrics.jaccard(),
              () ->
                  random()
                      .ints(random().nextInt(5), 0, vocabulary)
                      .mapToObj(Integer::toString)
                      .collect(Collectors.toSet()));
      InvertedLists lists = new InvertedLists(sample.values);
      sample.assertNearest(lists.nearest(K));
      double radius = Metrics.jaccard().radiusForSimilarity(0.2);
      sample.assertWithin(radius, lists.similar(0.2));
      sample.assertWithin(radius, SetScan.similar(sample.values, 0.2));
    }
  }

  public void testFingerprintsOnTheBoundary() throws IOException {
    Metric<byte[]> tanimoto = Metrics.tanimoto(1024);
    Supplier<byte[]> prints =
        () -> {
          byte[] print = new byte[128];
          for (int i = 0; i < 14; i++) {
            print[random().nextInt(12) * 11] = 1;
          }
          return print;
        };
    Sample<byte[]> sample = new Sample<>(tanimoto, prints);
    sample.assertWithin(
        tanimoto.radiusForSimilarity(0.7), new FingerprintScan(sample.values).similar(0.7));
  }

  public void testVectors() throws IOException {
    int dimensions = 1 + random().nextInt(150);
    // Small whole numbers, so that sums in floats are exact.
    Supplier<float[]> vectors =
        () -> {
          float[] vector = new float[dimensions];
          for (int i = 0; i < dimensions; i++) {
            vector[i] = random().nextInt(100);
          }
          return vector;
        };
    Sample<float[]> l1 = new Sample<>(Metrics.manhattan(dimensions), vectors);
    l1.assertNearest(VectorRivals.flatScan(l1.values, Norm.L1, K));
    l1.assertNearest(VectorRivals.abandoningScan(l1.values, Norm.L1, K));
    l1.assertNearest(VectorRivals.vpTree(l1.values, K));
    Sample<float[]> l2 = new Sample<>(Metrics.euclidean(dimensions), vectors);
    l2.assertNearest(VectorRivals.flatScan(l2.values, Norm.L2, K));
    l2.assertNearest(VectorRivals.abandoningScan(l2.values, Norm.L2, K));
    l2.assertFiltered(DocValuesScan.ofVectors());
  }

  public void testHnswIsExactWhenEveryDocumentIsACandidate() throws IOException {
    Sample<float[]> sample =
        new Sample<>(Metrics.euclidean(8), () -> RandomValues.uniform(random(), 8));
    try (DirectoryReader reader = sample.index(Hnsw.floats(VectorSimilarityFunction.EUCLIDEAN))) {
      sample.assertNearest(
          doc -> doc % 2 == 0, Hnsw.nearest(new IndexSearcher(reader), K, 300, EVEN));
    }
  }

  public void testPlaces() throws IOException {
    // Whole degrees on one meridian: no distance is near the radius, or near a different distance.
    Sample<LatLon> sample =
        new Sample<>(Metrics.haversine(), () -> new LatLon(random().nextInt(80), 10));
    try (DirectoryReader reader = sample.index(LuceneRivals.POINTS)) {
      sample.assertWithin(500_000, LuceneRivals.placesWithin(new IndexSearcher(reader), 500_000));
      sample.assertNearest(LuceneRivals.nearestPlaces(new IndexSearcher(reader), K));
    }
  }

  private static String text(int length) {
    return new String(
        random().ints(length, 0, LETTERS.length).map(i -> LETTERS[i]).toArray(), 0, length);
  }

  private static byte[] sparseBits(int count, int most) {
    byte[] code = new byte[count / 8];
    random().ints(most, 0, count).forEach(bit -> code[bit / 8] |= (byte) (1 << bit % 8));
    return code;
  }

  private static byte[] bits(int count) {
    byte[] code = new byte[count / 8];
    random().nextBytes(code);
    return code;
  }

  private static final class Sample<T> {
    final Metric<T> metric;
    final List<T> values;
    final List<T> queries;

    Sample(Metric<T> metric, Supplier<T> source) {
      this.metric = metric;
      values = Stream.generate(source).limit(300).toList();
      queries = Stream.generate(source).limit(20).toList();
    }

    int[] within(T query, double radius) {
      return docs().filter(doc -> metric.distance(query, values.get(doc)) <= radius).toArray();
    }

    void assertWithin(double radius, Finder<T> finder) throws IOException {
      int hits = 0;
      for (T query : queries) {
        int[] expected = within(query, radius);
        assertArrayEquals(expected, Arrays.stream(finder.find(query)).sorted().toArray());
        hits += expected.length;
      }
      assertTrue(
          "the radius must select some but not all",
          hits > 0 && hits < queries.size() * values.size());
    }

    void assertNearest(Finder<T> finder) throws IOException {
      assertNearest(doc -> true, finder);
    }

    void assertNearest(IntPredicate passes, Finder<T> finder) throws IOException {
      for (T query : queries) {
        double[] expected = Arrays.copyOf(distances(query, docs().filter(passes)), K);
        IntStream found = Arrays.stream(finder.find(query)).distinct().filter(passes);
        assertArrayEquals(expected, distances(query, found), 1e-6);
      }
    }

    void assertFiltered(DocValuesScan<T> scan) throws IOException {
      try (DirectoryReader reader = index(Schema.of("flat", scan::field))) {
        IndexSearcher searcher = new IndexSearcher(reader);
        assertNearest(doc -> doc % 2 == 0, query -> scan.nearest(searcher, query, K, EVEN));
      }
    }

    DirectoryReader index(Schema<T> schema) throws IOException {
      Directory directory = new ByteBuffersDirectory();
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(schema.codec().get())
              .setMaxBufferedDocs(120)
              .setMergePolicy(NoMergePolicy.INSTANCE);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int doc = 0; doc < values.size(); doc++) {
          Field parity = new StringField("parity", Integer.toString(doc % 2), Field.Store.NO);
          List<IndexableField> fields = new ArrayList<>(schema.fields().apply(values.get(doc)));
          fields.add(parity);
          writer.addDocument(fields);
        }
      }
      return DirectoryReader.open(directory);
    }

    private IntStream docs() {
      return IntStream.range(0, values.size());
    }

    private double[] distances(T query, IntStream docs) {
      return docs.mapToDouble(doc -> metric.distance(query, values.get(doc))).sorted().toArray();
    }
  }
}
