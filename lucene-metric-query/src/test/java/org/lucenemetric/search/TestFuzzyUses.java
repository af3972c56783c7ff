package org.lucenemetric.search;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.spans.SpanMultiTermQueryWrapper;
import org.apache.lucene.queries.spans.SpanNearQuery;
import org.apache.lucene.queries.spans.SpanQuery;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.highlight.Highlighter;
import org.apache.lucene.search.highlight.QueryScorer;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.junit.function.ThrowingRunnable;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.search.MetricValues.Match;

/** {@link MetricFuzzyQuery} and suggestions on texts that are spelt out, and in Lucene's tools. */
public class TestFuzzyUses extends LuceneTestCase {
  private static final String FIELD = "title";
  private static final String KETTLE = "Stainless steel kettle with a built-in thermometer";

  private final Analyzer analyzer = new StandardAnalyzer();
  private final List<Closeable> open = new ArrayList<>();
  private IndexWriter writer;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    Directory directory = newDirectory();
    Codec codec = new MetricCodec().withFuzzyFields(FIELD);
    writer = new IndexWriter(directory, new IndexWriterConfig(analyzer).setCodec(codec));
    open.addAll(List.of(writer, directory, analyzer));
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(open);
    super.tearDown();
  }

  private IndexSearcher add(String... titles) throws IOException {
    for (String title : titles) {
      writer.addDocument(List.of(new TextField(FIELD, title, Field.Store.YES)));
    }
    DirectoryReader reader = DirectoryReader.open(writer);
    open.add(0, reader);
    return new IndexSearcher(reader);
  }

  private static Term term(String word) {
    return new Term(FIELD, word);
  }

  private static List<Integer> docs(IndexSearcher searcher, Query query) throws IOException {
    return Stream.of(searcher.search(query, 10).scoreDocs).map(hit -> hit.doc).toList();
  }

  public void testTwoMisspeltWords() throws IOException {
    IndexSearcher shop = add(KETTLE, "Thermal mitten", "Kettle bell", "Garden thermometer");
    Query both =
        new BooleanQuery.Builder()
            .add(new MetricFuzzyQuery(term("thermomiter"), 1), BooleanClause.Occur.MUST)
            .add(new MetricFuzzyQuery(term("ketle"), 1), BooleanClause.Occur.MUST)
            .build();
    assertEquals(List.of(0), docs(shop, both));
  }

  public void testUnfinishedWordRanksFewerEditsFirst() throws IOException {
    IndexSearcher places = add("Marlow", "Marrowgate Junction", "Barrow", "Maroon");
    Query typed = MetricFuzzyQuery.prefix(term("marowg"), 2);
    assertEquals(List.of(1, 0, 3), docs(places, typed));
    assertEquals(1 / 2f, places.explain(typed, 1).getValue());
    assertEquals(1 / 3f, places.explain(typed, 0).getValue());
  }

  public void testSuggestionsAreDistinctAndLive() throws IOException {
    IndexSearcher words =
        add("lantern lantern lantern lantern lantern lectern lectern pattern saucepan".split(" "));
    assertEquals(
        List.of(
            new Match<>("lantern", 1, 5),
            new Match<>("lectern", 3, 2),
            new Match<>("pattern", 3, 1)),
        MetricValues.nearest(words, term("lanturn"), 3));
    writer.deleteDocuments(term("pattern"));
    assertEquals("saucepan", MetricValues.nearest(add(), term("lanturn"), 3).get(2).value());
    assertEquals(List.of(), MetricValues.nearest(words, new Term("absent", "lanturn"), 3));
    words.setTimeout(() -> true);
    expectThrows(SearchTimeoutException.class, () -> MetricValues.nearest(words, term("a"), 1));
  }

  public void testSpans() throws IOException {
    IndexSearcher searcher = add(KETTLE, "kettle of steel");
    SpanQuery[] words = {
      new SpanMultiTermQueryWrapper<>(new MetricFuzzyQuery(term("stielxx"), 3)),
      new SpanMultiTermQueryWrapper<>(MetricFuzzyQuery.prefix(term("ketl"), 1))
    };
    assertEquals(List.of(0), docs(searcher, new SpanNearQuery(words, 0, true)));
  }

  public void testHighlighters() throws Exception {
    IndexSearcher searcher = add(KETTLE);
    String expected = KETTLE.replace("thermometer", "<B>thermometer</B>");
    for (MetricFuzzyQuery query :
        List.of(
            new MetricFuzzyQuery(term("thermometer"), 0),
            new MetricFuzzyQuery(term("thermomiter"), 1),
            new MetricFuzzyQuery(term("termomitre"), 3),
            new MetricFuzzyQuery(term("turmomitre"), 4),
            MetricFuzzyQuery.prefix(term("termom"), 1))) {
      Highlighter classic = new Highlighter(new QueryScorer(query, FIELD));
      assertEquals(expected, classic.getBestFragment(analyzer, FIELD, KETTLE));
      for (boolean byMatches : new boolean[] {true, false}) {
        Query shown = byMatches || query.getMaxEdits() <= 3 ? query : searcher.rewrite(query);
        UnifiedHighlighter unified =
            UnifiedHighlighter.builder(searcher, analyzer).withWeightMatches(byMatches).build();
        String marked = unified.highlight(FIELD, shown, searcher.search(query, 1))[0];
        assertEquals(query.toString(), expected.replace("B>", "b>"), marked);
      }
    }
  }

  /** A term shorter than its edits has a boost below 0, which Lucene's scoring rewrite refuses. */
  public void testHighlightingShortTerms() throws Exception {
    Highlighter classic = new Highlighter(new QueryScorer(new MetricFuzzyQuery(term("steal"), 4)));
    assertEquals("a <B>steel</B>", classic.getBestFragment(analyzer, FIELD, "a steel"));
  }

  public void testOddTerms() throws IOException {
    String longest = "ab".repeat(IndexWriter.MAX_TERM_LENGTH / 2);
    BytesRef binary = new BytesRef(new byte[] {'a', (byte) 0xff});
    for (BytesRef term :
        List.of(new BytesRef(longest), binary, new BytesRef(), new BytesRef("a"))) {
      writer.addDocument(List.of(new StringField(FIELD, term, Field.Store.NO)));
    }
    IndexSearcher searcher = add();
    assertEquals(List.of(0), docs(searcher, new MetricFuzzyQuery(term(longest.substring(3)), 3)));
    assertEquals(List.of(1), docs(searcher, new MetricFuzzyQuery(new Term(FIELD, binary))));
    assertEquals(List.of(2), docs(searcher, new MetricFuzzyQuery(term(""))));
    assertEquals(List.of(3, 2), docs(searcher, new MetricFuzzyQuery(term("a"))));
    assertEquals(3, MetricValues.nearest(searcher, term(""), 9).size());
  }

  public void testMoreNearTermsThanAreHeldOnTheHeap() throws IOException {
    String numbers =
        IntStream.range(0, 70_000).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    SearchStats stats = new SearchStats();
    Query all = new MetricFuzzyQuery(term("123456"), 6, 0, 1, true).withStats(stats);
    assertEquals("(title:12345)^0.8", add(numbers).rewrite(all).toString());
    assertEquals(1, stats.segmentsScanned());
  }

  /** The automaton of a word of 30,000 letters would take many seconds to build. */
  public void testLongWordIsComparedWithNoAutomaton() throws IOException {
    for (int code = 0; code < 3_000; code++) {
      writer.addDocument(List.of(new StringField("code", "" + code, Field.Store.NO)));
    }
    writer.forceMerge(1);
    IndexSearcher searcher = add();
    SearchStats stats = new SearchStats();
    searcher.rewrite(new MetricFuzzyQuery(new Term("code", "abcdef")).withStats(stats));
    assertEquals("an automaton leads to no term", 0, stats.distanceCalls());
    searcher.rewrite(new MetricFuzzyQuery(new Term("code", "abcdef".repeat(50))).withStats(stats));
    assertEquals(3_000, stats.distanceCalls());
  }

  public void testEqualityAndText() {
    List<Supplier<Query>> queries =
        List.of(
            () -> new MetricFuzzyQuery(term("word")),
            () -> new MetricFuzzyQuery(term("ward")),
            () -> new MetricFuzzyQuery(new Term("other", "word")),
            () -> new MetricFuzzyQuery(term("word"), 3),
            () -> new MetricFuzzyQuery(term("word"), 2, 1),
            () -> new MetricFuzzyQuery(term("word"), 2, 0, 9, true),
            () -> new MetricFuzzyQuery(term("word"), 2, 0, 50, false),
            () -> MetricFuzzyQuery.prefix(term("word"), 2));
    for (int i = 0; i < queries.size(); i++) {
      QueryUtils.checkEqual(queries.get(i).get(), queries.get(i).get());
      for (int j = 0; j < i; j++) {
        assertNotEquals(queries.get(i).get(), queries.get(j).get());
      }
    }
    assertEquals("title:word~3", queries.get(3).get().toString());
    assertEquals("word~2*", queries.get(7).get().toString(FIELD));
    assertEquals(
        List.of(0, 1, 1, 2),
        Stream.of("\uD842\uDFB7a", "abc", "abcde", "abcdef")
            .map(MetricFuzzyQuery::autoEdits)
            .toList());
  }

  public void testRefusals() throws IOException {
    IndexSearcher searcher = add();
    Term binary = new Term(FIELD, new BytesRef(new byte[] {-1}));
    assertRefused("maxEdits", () -> new MetricFuzzyQuery(term("a"), -1));
    assertRefused("prefixLength", () -> new MetricFuzzyQuery(term("a"), 1, -1));
    assertRefused("maxExpansions", () -> new MetricFuzzyQuery(term("a"), 1, 0, 0, true));
    assertRefused("from 0 to 2", () -> MetricFuzzyQuery.prefix(term("a"), 3));
    assertRefused("k must", () -> MetricValues.nearest(searcher, term("a"), 0));
    assertRefused("UTF-8", () -> MetricValues.nearest(searcher, binary, 1));
  }

  private static void assertRefused(String cause, ThrowingRunnable step) {
    String message = expectThrows(IllegalArgumentException.class, step).getMessage();
    assertTrue(message, message.contains(cause));
  }
}
