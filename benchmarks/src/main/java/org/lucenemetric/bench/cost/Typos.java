package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.spell.DirectSpellChecker;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Source;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.Footprint;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Indexes;
import org.lucenemetric.bench.harness.Profiler;
import org.lucenemetric.bench.harness.Settings;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.lucene.Schema;
import org.lucenemetric.bench.rival.lucene.TermScanQuery;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.search.MetricFuzzyQuery;
import org.lucenemetric.search.MetricValues;
import org.lucenemetric.search.SearchStats;

/** Misspelt words in an ordinary text field: searches, suggestions, and what the sprawl costs. */
public final class Typos {
  private static final String FIELD = Indexes.FIELD;
  private static final int PAGE = 10;
  private static final int SUGGESTIONS = 5;
  private static final int TEXTS_IN_A_LONG_DOCUMENT = 40;

  private static final Schema<String> STOCK = schema("text", Codec::getDefault);
  private static final Schema<String> FUZZY =
      schema("fuzzy-text", () -> new MetricCodec().withFuzzyFields(FIELD));

  private final Workbench bench;
  private final DataSet<String> data;
  private final IndexShape shape;

  /** Both sides search this, as it has the usual postings too. */
  private final IndexSearcher searcher;

  private Typos(Workbench bench, DataSet<String> data, IndexShape shape) throws IOException {
    this.bench = bench;
    this.data = data;
    this.shape = shape;
    this.searcher = bench.indexes().ours(data, shape, FUZZY).searcher();
  }

  private static Schema<String> schema(String name, Supplier<Codec> codec) {
    return new Schema<>(name, codec, text -> List.of(new TextField(FIELD, text, Field.Store.NO)));
  }

  /** Measures it all. */
  public static void measure(Workbench bench) throws IOException {
    DataSet<String> data = bench.data(Workloads.TYPOS);
    bench.indexes().ours(data.firstValues(data.size() / 2), IndexShape.MERGED, FUZZY); // warms up
    List<Row> builds = new ArrayList<>();
    for (IndexShape shape : IndexShape.values()) {
      builds.add(build(bench, "Short", data, shape));
    }
    builds.add(build(bench, "Long", longDocuments(data), IndexShape.ONE_SEGMENT));
    for (IndexShape shape : IndexShape.values()) {
      Typos typos = new Typos(bench, data, shape);
      typos.search("One edit", 1, "FuzzyQuery", FuzzyQuery::new, 5);
      typos.search("Two edits", 2, "FuzzyQuery", FuzzyQuery::new, 10);
      typos.search("Three edits", 3, "Bit-parallel pass", TermScanQuery::new, 5);
      typos.suggest(5);
    }
    builds.forEach(bench::add);
  }

  /** Returns a tenth as many documents, each of many texts. */
  private static DataSet<String> longDocuments(DataSet<String> data) {
    Random random = new Random(Source.SEED);
    Supplier<String> document =
        () ->
            random
                .ints(TEXTS_IN_A_LONG_DOCUMENT, 0, data.size())
                .mapToObj(data.values()::get)
                .collect(Collectors.joining(" "));
    List<String> documents = Stream.generate(document).limit(1 + data.size() / 10).toList();
    return new DataSet<>(data.workload(), documents, data.queries());
  }

  private static Row build(Workbench bench, String kind, DataSet<String> data, IndexShape shape)
      throws IOException {
    // The stock index is not taken from the rivals' cache, so that both are built in one run.
    Footprint stock = bench.indexes().ours(data, shape, STOCK).footprint();
    Index ours = bench.indexes().ours(data, shape, FUZZY);
    long terms = 0;
    long words = 0;
    for (LeafReaderContext segment : ours.reader().leaves()) {
      terms += segment.reader().terms(FIELD).size();
      words += segment.reader().terms(FIELD).getSumTotalTermFreq();
    }
    // Two merged indexes may end with different segments, so their sizes cannot be compared.
    double addedBytes = (double) (ours.footprint().bytes() - stock.bytes());
    return Row.in(Table.TYPO_INDEXES)
        .with(
            "Documents",
            kind + ": " + Units.number((double) words / ours.reader().maxDoc()) + " words")
        .with("Segments", Units.number(ours.reader().leaves().size()))
        .with("Terms in all", Units.number((double) terms))
        .with(
            "Bytes added a term",
            shape == IndexShape.ONE_SEGMENT ? Units.number(addedBytes / terms) : "-")
        .with("Time without", Units.time((double) stock.buildNanos()))
        .with("Time with", Units.time((double) ours.footprint().buildNanos()));
  }

  private void search(
      String search, int edits, String rival, BiFunction<Term, Integer, Query> rivals, int target)
      throws IOException {
    SearchStats stats = new SearchStats();
    for (String word : data.queries()) {
      Query ours = new MetricFuzzyQuery(term(word), edits).withStats(stats);
      String expected = Arrays.toString(page(rivals.apply(term(word), edits)));
      if (!expected.equals(Arrays.toString(page(ours)))) {
        throw new IllegalStateException(ours + " and " + rival + " give different pages");
      }
    }
    if (stats.segmentsScanned() > 0) {
      throw new IllegalStateException("the sprawl did not answer: " + stats);
    }
    race(
        "r" + edits,
        search,
        word -> docs(page(new MetricFuzzyQuery(term(word), edits))),
        rival,
        word -> docs(page(rivals.apply(term(word), edits))),
        target);
  }

  /** The rival keeps its defaults, by which it saves time: the first letter must be right. */
  private void suggest(int target) throws IOException {
    DirectSpellChecker checker = new DirectSpellChecker();
    IndexReader reader = searcher.getIndexReader();
    race(
        "suggest",
        "Five suggestions",
        word ->
            MetricValues.nearest(searcher, term(word), SUGGESTIONS, checker.getMaxEdits(), null)
                .stream()
                .mapToInt(MetricValues.Match::docCount)
                .toArray(),
        "DirectSpellChecker",
        word ->
            Stream.of(checker.suggestSimilar(term(word), SUGGESTIONS, reader))
                .mapToInt(suggestion -> suggestion.freq)
                .toArray(),
        target);
  }

  private void race(
      String ending,
      String search,
      Finder<String> ours,
      String rival,
      Finder<String> rivals,
      int target)
      throws IOException {
    Side ourSide = new Side(ours, data.queries());
    double[] times = bench.stopwatch(1).time(List.of(ourSide, new Side(rivals, data.queries())));
    Settings settings = bench.settings();
    if (settings.jfr) {
      Profiler.run(settings, "typos-" + shape + "-" + search, () -> ourSide.passes(2e9));
    }
    boolean merged = shape == IndexShape.MERGED;
    String name = (merged ? "merged-typos-" : "typos-") + ending;
    Standing standing =
        new Standing(name, data.size(), times[0], rival, times[1], Standing.Kind.LUCENE);
    bench.add(standing.toRow());
    bench.add(standing.score("Typos", target));
    bench.add(
        Row.in(Table.TYPOS)
            .with("Search", search + (merged ? ", merged" : ""))
            .with("Our time", Units.time(times[0]))
            .with("Against Lucene", standing.cell()));
  }

  private static Term term(String word) {
    return new Term(FIELD, word);
  }

  private ScoreDoc[] page(Query query) throws IOException {
    return searcher.search(query, PAGE).scoreDocs;
  }

  private static int[] docs(ScoreDoc[] page) {
    return Stream.of(page).mapToInt(hit -> hit.doc).toArray();
  }
}
