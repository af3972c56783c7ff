package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;
import org.junit.After;
import org.junit.function.ThrowingRunnable;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

public class TestMetricLinkage extends LuceneTestCase {
  private static final Metric<String> EDITS = Metrics.levenshtein();
  private static final List<String> METRICS =
      List.of(
          "levenshtein",
          "damerau:fold",
          "levenshtein:words",
          "mismatches",
          "osa",
          "jaro-winkler",
          "jaccard",
          "tanimoto:16",
          "angular:2",
          "euclidean:1");

  /** A record's values as text, field by field, and the keys on which it may agree with another. */
  private record Person(List<List<String>> values, List<Integer> keys, boolean passes) {}

  private final List<LinkField> fields = new ArrayList<>();
  private final List<Person> people = new ArrayList<>();
  private final Set<Integer> deleted = new HashSet<>();
  private Directory directory;
  private DirectoryReader reader;

  @After
  public void closeIndex() throws IOException {
    IOUtils.close(reader, directory);
  }

  private static String randomValue(LinkField field, int variety) {
    Random random = new Random(random().nextInt(variety));
    random.nextLong();
    return switch (field.metric().name()) {
      case "jaccard" ->
          random
              .ints(random.nextInt(6), 0, 30)
              .mapToObj(token -> " t" + token)
              .collect(Collectors.joining());
      case "tanimoto:16" -> HexFormat.of().toHexDigits((short) random.nextInt());
      case "angular:2" -> (random.nextInt(21) - 10) + "," + (2 * random.nextInt(10) - 9);
      case "euclidean:1" -> Integer.toString(random.nextInt(200));
      default ->
          random
              .ints(random.nextInt(variety % 3 == 0 ? 45 : 9), 0, 9)
              .mapToObj(letter -> "abcdeÉж g".substring(letter, letter + 1))
              .collect(Collectors.joining());
    };
  }

  /** Most records are changed copies of earlier ones, so that links of every strength occur. */
  private Person randomPerson(int[] varieties, double missing) {
    boolean copies = !people.isEmpty() && random().nextInt(3) > 0;
    Person original = copies ? people.get(random().nextInt(people.size())) : null;
    List<List<String>> values = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      List<String> cell = new ArrayList<>();
      if (original != null && random().nextInt(4) > 0) {
        boolean isText =
            fields.get(i).metric().parse(randomValue(fields.get(i), 1)) instanceof String;
        for (String value : original.values.get(i)) {
          cell.add(isText && random().nextBoolean() ? misspelt(value) : value);
        }
      } else {
        do {
          cell.add(randomValue(fields.get(i), varieties[i]));
        } while (random().nextInt(12) == 0);
      }
      values.add(random().nextDouble() < missing ? List.of() : cell);
    }
    List<Integer> keys = random().ints(random().nextInt(3), 0, 3).boxed().toList();
    return new Person(values, keys, random().nextInt(4) > 0);
  }

  private static String misspelt(String text) {
    int at = random().nextInt(text.length() + 1);
    int end = Math.min(text.length(), at + random().nextInt(2));
    return text.substring(0, at) + "x".repeat(random().nextInt(3)) + text.substring(end);
  }

  private static <T> MetricField field(String name, Metric<T> metric, String text) {
    return new MetricField(name, metric, metric.parse(text));
  }

  private Document document(Person person) {
    Document document = new Document();
    for (int i = 0; i < fields.size(); i++) {
      for (String value : person.values.get(i)) {
        document.add(field(fields.get(i).name(), fields.get(i).metric(), value));
      }
    }
    for (int key : person.keys) {
      document.add(new SortedNumericDocValuesField("number", key));
      document.add(new KeywordField("key", Integer.toString(key), Field.Store.NO));
    }
    document.add(new StringField("passes", Boolean.toString(person.passes), Field.Store.NO));
    return document;
  }

  /** Indexes the people in order, so that a doc id is a position in their list. */
  private IndexSearcher index(int docsInASegment) throws IOException {
    closeIndex();
    directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(SmallIndex.metricCodec())
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer =
        new IndexWriter(
            directory, config.setMaxBufferedDocs(docsInASegment).setRAMBufferSizeMB(256))) {
      for (int doc = 0; doc < people.size(); doc++) {
        Document document = document(people.get(doc));
        document.add(new StringField("deleted", "" + deleted.contains(doc), Field.Store.NO));
        writer.addDocument(document);
      }
      writer.deleteDocuments(new Term("deleted", "true"));
    }
    reader = DirectoryReader.open(directory);
    assertEquals(people.size(), reader.maxDoc());
    return new IndexSearcher(reader);
  }

  /**
   * Returns a field's similarity and distance, from their definitions; or null if they are too far.
   */
  private static <T> double[] compare(
      LinkField field, Metric<T> metric, List<String> as, List<String> bs) {
    double[] best = null;
    for (String a : as) {
      for (String b : bs) {
        double distance = metric.distance(metric.parse(a), metric.parse(b));
        double similarity =
            switch (metric.name()) {
              case "jaccard", "tanimoto:16", "jaro-winkler" -> 1 - distance;
              case "angular:2" -> StrictMath.cos(distance);
              case "euclidean:1" -> distance == 0 ? 1 : 1 - distance / field.maxDistance();
              default -> {
                T empty = metric.parse("");
                double longer =
                    Math.max(
                        metric.distance(empty, metric.parse(a)),
                        metric.distance(empty, metric.parse(b)));
                yield distance == 0 ? 1 : (longer - distance) / longer;
              }
            };
        if (distance <= field.maxDistance()
            && (best == null
                || similarity > best[0]
                || (similarity == best[0] && distance < best[1]))) {
          best = new double[] {similarity, distance};
        }
      }
    }
    return best;
  }

  private record Expected(int doc, double similarity, List<Double> distances) {}

  /** Compares a record with every live document from one on, and returns its links in order. */
  private List<Expected> links(Person person, int first, double minimum, Predicate<Person> wanted) {
    List<Expected> links = new ArrayList<>();
    for (int doc = first; doc < people.size(); doc++) {
      double sum = 0;
      double weights = 0;
      List<Double> distances = new ArrayList<>();
      boolean holds = !deleted.contains(doc) && wanted.test(people.get(doc));
      for (int i = 0; i < fields.size() && holds; i++) {
        LinkField field = fields.get(i);
        double[] figures =
            compare(field, field.metric(), person.values.get(i), people.get(doc).values.get(i));
        holds = figures != null || field.maxDistance() == Double.POSITIVE_INFINITY;
        sum += figures == null ? 0 : field.weight() * figures[0];
        weights += figures == null ? 0 : field.weight();
        distances.add(figures == null ? Double.NaN : figures[1]);
      }
      double mean = Math.rint(sum / weights * 1e12) / 1e12 + 0.0;
      if (holds && mean >= minimum) {
        links.add(new Expected(doc, mean, distances));
      }
    }
    links.sort(Comparator.comparingDouble(Expected::similarity).reversed());
    return links;
  }

  private Expected expected(Link link) {
    return new Expected(
        link.doc(),
        link.similarity(),
        IntStream.range(0, fields.size()).mapToObj(link::distance).toList());
  }

  private void assertPairs(
      MetricLinkage linkage, IndexSearcher searcher, double minimum, boolean filters, boolean agree)
      throws IOException {
    Map<Integer, List<Expected>> found = new HashMap<>();
    linkage.forEachPair(
        searcher,
        (doc, link) -> found.computeIfAbsent(doc, first -> new ArrayList<>()).add(expected(link)));
    int step = TEST_NIGHTLY ? 5 : people.size() / 20;
    for (int doc = random().nextInt(step); doc < people.size(); doc += step) {
      Person person = people.get(doc);
      Predicate<Person> wanted =
          other ->
              (!filters || (person.passes && other.passes))
                  && !(agree && Collections.disjoint(person.keys, other.keys));
      List<Expected> expected =
          deleted.contains(doc) ? List.of() : links(person, doc + 1, minimum, wanted);
      assertEquals(
          fields + " at " + minimum + ", doc " + doc, expected, found.getOrDefault(doc, List.of()));
    }
  }

  public void testAgainstAPlainLoop() throws IOException {
    ExecutorService second = Executors.newSingleThreadExecutor();
    try {
      for (int round = atLeast(3); round > 0; round--) {
        checkRandomLinkage(second);
      }
    } finally {
      TestUtil.shutdownExecutorService(second);
    }
  }

  private void checkRandomLinkage(ExecutorService executor) throws IOException {
    fields.clear();
    people.clear();
    deleted.clear();
    for (int i = random().nextInt(5); i >= 0; i--) {
      String metric = METRICS.get(random().nextInt(random().nextBoolean() ? 2 : METRICS.size()));
      LinkField field =
          new LinkField("f" + i, Metrics.forName(metric))
              .withWeight(random().nextBoolean() ? 1 : (1 + random().nextInt(8)) / 2.0);
      boolean limited = metric.equals("euclidean:1") || random().nextInt(7) == 0;
      fields.add(limited ? field.withMaxDistance(random().nextInt(8) / 2.0) : field);
    }
    int[] varieties =
        fields.stream()
            .mapToInt(field -> 1 + random().nextInt(random().nextInt(4) == 0 ? 5 : 9_999))
            .toArray();
    double missing = random().nextInt(3) * 0.1;
    for (int doc = 0; doc < 1_200; doc++) {
      people.add(randomPerson(varieties, missing));
    }
    random().ints(random().nextInt(40), 0, people.size()).forEach(deleted::add);
    IndexSearcher searcher = index(random().nextBoolean() ? 2_000 : 550);
    double minimum = (10 + random().nextInt(11)) / 20.0;
    boolean filters = random().nextInt(3) == 0;
    boolean agree = random().nextInt(3) == 0;
    MetricLinkage linkage = new MetricLinkage(fields);
    linkage = filters ? linkage.withFilter(new TermQuery(new Term("passes", "true"))) : linkage;
    MetricLinkage pairs = linkage.withMinSimilarity(minimum);
    pairs = agree ? pairs.withSameValue(random().nextBoolean() ? "key" : "number") : pairs;
    assertPairs(
        pairs,
        new IndexSearcher(reader, random().nextBoolean() ? executor : null),
        minimum,
        filters,
        agree);

    boolean unlimited = random().nextInt(3) == 0;
    MetricLinkage.Matcher matcher =
        (unlimited ? linkage : linkage.withMinSimilarity(minimum)).matcher(searcher);
    for (int query = 0; query < 10; query++) {
      Person person = randomPerson(varieties, missing);
      int k = random().nextInt(4) == 0 ? Integer.MAX_VALUE : 1 + random().nextInt(4);
      boolean narrowed = random().nextInt(3) == 0;
      List<Expected> all =
          links(
              person,
              0,
              unlimited ? -1 : minimum,
              other -> (!filters || other.passes) && (!narrowed || other.keys.contains(1)));
      List<Link> found =
          matcher.find(document(person), k, narrowed ? new TermQuery(new Term("key", "1")) : null);
      assertEquals(
          fields + " at " + minimum,
          all.stream().limit(k).toList(),
          found.stream().map(this::expected).toList());
    }
  }

  private void addPerson(String... cells) {
    people.add(
        new Person(
            Stream.of(cells).map(cell -> Stream.ofNullable(cell).toList()).toList(),
            List.of(),
            true));
  }

  /** Half of the people share their first field, and the others their second. */
  public void testValueThatThousandsShareIsNotSearched() throws IOException {
    fields.addAll(List.of(new LinkField("a", EDITS), new LinkField("b", EDITS)));
    String name = "";
    for (int doc = 0; doc < 4_000; doc++) {
      name = doc % 10 == 1 ? misspelt(name) : TestUtil.randomSimpleString(random(), 9, 12);
      addPerson(
          doc < 2_000 ? "60601" : name, doc >= 2_000 ? "unknown" : doc % 500 == 7 ? null : name);
    }
    SearchStats stats = new SearchStats();
    assertPairs(
        new MetricLinkage(fields).withMinSimilarity(0.85).withStats(stats),
        index(9_999),
        0.85,
        false,
        false);
    // Four million pairs share a value.
    assertTrue(stats.toString(), stats.distanceCalls() < 200_000);
    assertTrue(stats.toString(), stats.segmentsWalked() > 3_000 && stats.segmentsScanned() == 0);
  }

  public void testMinimumIsInclusiveAndMissingFieldsDoNotCount() throws IOException {
    Stream.of("a", "b", "c", "absent").forEach(name -> fields.add(new LinkField(name, EDITS)));
    addPerson("abcdefghij", "abcdefghij", "abcdefghij", null);
    addPerson("abcdefgxyz", "abcdefgxyz", "abcdefgxyz", null);
    addPerson("abcdefghi", null, null, null);
    addPerson(null, "q", null, null);
    List<String> pairs = new ArrayList<>();
    List<Long> done = new ArrayList<>();
    new MetricLinkage(fields)
        .withMinSimilarity(0.7)
        .withProgress((count, total) -> done.add(total - count))
        .forEachPair(
            index(9),
            (doc, link) ->
                pairs.add(
                    doc + "-" + link.doc() + " " + link.similarity() + " " + link.similarity(1)));
    assertEquals(List.of("0-2 0.9 NaN", "0-1 0.7 0.7", "1-2 0.7 NaN"), pairs);
    assertEquals(List.of(4L, 3L, 2L, 1L, 0L), done);
  }

  public void testSimilarity() {
    assertEquals(0.8, MetricLinkage.similarity(EDITS, "Alpha", "Alpa"), 0);
    assertEquals(1, MetricLinkage.similarity(EDITS, "", ""), 0);
    assertEquals(
        0.25,
        MetricLinkage.similarity(Metrics.jaccard(), Set.of("a", "b"), Set.of("b", "c", "d")),
        0);
    assertEquals(
        -1, MetricLinkage.similarity(Metrics.angular(1), new float[] {1}, new float[] {-2}), 0);
    Metric<Double> own =
        new Metric<>() {
          @Override
          public Double parse(String text) {
            return Double.valueOf(text);
          }

          @Override
          public String format(Double value) {
            return value.toString();
          }

          @Override
          public String name() {
            return "own";
          }

          @Override
          public double distance(Double a, Double b) {
            return Math.abs(a - b);
          }

          @Override
          public double radiusForSimilarity(double similarity) {
            return 1 / similarity - 1;
          }
        };
    assertEquals(0.2, MetricLinkage.similarity(own, 1.0, 5.0), 0);
    assertEquals(1, MetricLinkage.similarity(own, 1.0, 1.0), 0);
  }

  private static void assertRefused(String phrase, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(phrase));
  }

  public void testBadArguments() throws IOException {
    LinkField name = new LinkField("name", EDITS);
    fields.add(name);
    addPerson("Ann");
    IndexSearcher searcher = index(9);
    MetricLinkage linkage = new MetricLinkage(fields);
    assertRefused("weight", () -> name.withWeight(0));
    assertRefused("distance", () -> name.withMaxDistance(Double.NaN));
    assertRefused("1 to 64", () -> new MetricLinkage(List.of()));
    assertRefused("twice", () -> new MetricLinkage(List.of(name, name)));
    assertRefused(
        "'at' needs a greatest distance",
        () -> new MetricLinkage(List.of(new LinkField("at", Metrics.haversine()))));
    assertRefused("-1 to 1", () -> linkage.withMinSimilarity(80));
    assertRefused(
        "'passes' must have sorted or numeric doc values",
        () -> linkage.withSameValue("passes").forEachPair(searcher, (doc, link) -> {}));
    assertRefused(
        "'pases', but no document has it",
        () -> linkage.withSameValue("pases").forEachPair(searcher, (doc, link) -> {}));
    assertRefused(
        "'levenshtein'",
        () ->
            new MetricLinkage(List.of(new LinkField("name", Metrics.damerau()))).matcher(searcher));
    assertRefused(
        "has another",
        () ->
            linkage
                .matcher(searcher)
                .find(List.of(field("name", Metrics.damerau(), "Ann")), 1, null));
    assertRefused("k must", () -> linkage.matcher(searcher).find(List.of(), 0, null));
  }
}
