package org.lucenemetric.search;

import static org.lucenemetric.search.WordIndex.FIELD;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BlendedTermQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.lucenemetric.search.MetricValues.Match;

/** Compares {@link MetricFuzzyQuery} with Lucene's query and with brute force, in each way in. */
public class TestFuzzyQuery extends LuceneTestCase {
  private interface Check {
    void run(WordIndex index, SearchStats stats) throws IOException;
  }

  /** Two with a sprawl, and two without. */
  private static final List<WordIndex> INDEXES = new ArrayList<>();

  /** Large segments have roots by key if they have a sprawl, and use automata if they have none. */
  @BeforeClass
  public static void index() throws IOException {
    for (Codec codec : List.of(WordIndex.withSprawl(), TestUtil.getDefaultCodec())) {
      INDEXES.add(new WordIndex(random(), 1 + random().nextInt(300), codec));
      INDEXES.add(new WordIndex(random(), 6000, codec));
    }
  }

  @AfterClass
  public static void close() throws IOException {
    IOUtils.close(INDEXES);
    INDEXES.clear();
  }

  private static void inEveryIndex(int rounds, Check check) throws IOException {
    for (WordIndex index : INDEXES) {
      SearchStats stats = new SearchStats();
      for (int round = 0; round < (TEST_NIGHTLY ? 50 : 1) * rounds; round++) {
        check.run(index, stats);
      }
      boolean hasSprawl = INDEXES.indexOf(index) < 2;
      assertEquals(
          stats.toString(), 0, hasSprawl ? stats.segmentsScanned() : stats.segmentsWalked());
    }
  }

  public void testSprawlAnswersAndPrunes() throws IOException {
    WordIndex index = INDEXES.get(1);
    Term term = new Term(FIELD, index.query() + "zzz");
    IndexReader exitable = ExitableDirectoryReader.wrap(index.reader, () -> false);
    IndexReader asserting = new AssertingDirectoryReader(index.reader);
    for (IndexReader reader : List.of(index.reader, exitable, asserting)) {
      SearchStats stats = new SearchStats();
      Query ours = new MetricFuzzyQuery(term, 1).withStats(stats);
      assertEquals(
          index.searcher().count(new FuzzyQuery(term, 1)), new IndexSearcher(reader).count(ours));
      assertEquals(reader.leaves().size(), stats.segmentsWalked());
      assertTrue(stats.toString(), stats.distanceCalls() < reader.maxDoc() / 10);
    }
  }

  /** The sprawl knows the terms as they were written, so it must not answer for other ones. */
  public void testReaderThatChangesItsTerms() throws IOException {
    for (LeafReaderContext leaf : INDEXES.get(0).reader.leaves()) {
      LeafReader renaming =
          new FilterLeafReader(leaf.reader()) {
            @Override
            public CacheHelper getCoreCacheHelper() {
              return null;
            }

            @Override
            public CacheHelper getReaderCacheHelper() {
              return null;
            }

            @Override
            public Terms terms(String field) throws IOException {
              Terms keys = in.terms("key");
              return new FilterTerms(in.terms(field)) {
                @Override
                public TermsEnum iterator() throws IOException {
                  return keys.iterator();
                }
              };
            }
          };
      Query near = new MetricFuzzyQuery(new Term(FIELD, "000"), 3, 0, 300, true);
      assertEquals(renaming.numDocs(), new IndexSearcher(renaming).count(near));
    }
  }

  public void testSamePagesAsFuzzyQuery() throws IOException {
    inEveryIndex(
        12,
        (index, stats) -> {
          Term term = new Term(FIELD, index.query());
          int edits = random().nextInt(3);
          int prefix = random().nextBoolean() ? 0 : random().nextInt(5);
          int most = random().nextBoolean() ? 50 : 1 + random().nextInt(8);
          boolean swaps = random().nextBoolean();
          MultiTermQuery.RewriteMethod method =
              switch (random().nextInt(6)) {
                case 0 -> MultiTermQuery.CONSTANT_SCORE_BLENDED_REWRITE;
                case 1 -> new MultiTermQuery.TopTermsBoostOnlyBooleanQueryRewrite(most);
                case 2 -> new MultiTermQuery.TopTermsScoringBooleanQueryRewrite(most);
                default -> FuzzyQuery.defaultRewriteMethod(most);
              };
          assertSamePage(
              index,
              new FuzzyQuery(term, edits, prefix, most, swaps, method),
              new MetricFuzzyQuery(term, edits, prefix, most, swaps, method).withStats(stats));
          assertSamePage(index, new FuzzyQuery(term), new MetricFuzzyQuery(term).withStats(stats));
        });
  }

  private static void assertSamePage(WordIndex index, Query lucenes, Query ours)
      throws IOException {
    int size = random().nextBoolean() ? 10 : index.reader.maxDoc() + 1;
    assertEquals(ours.toString(), page(index, lucenes, size), page(index, ours, size));
  }

  private static Map<Integer, Float> page(WordIndex index, Query query, int size)
      throws IOException {
    return Stream.of(index.searcher().search(query, size).scoreDocs)
        .collect(Collectors.toMap(hit -> hit.doc, hit -> hit.score));
  }

  public void testMoreEditsAgainstBruteForce() throws IOException {
    inEveryIndex(
        4,
        (index, stats) -> {
          String word = index.query() + "a";
          int edits = random().nextInt(10) == 0 ? Integer.MAX_VALUE : 3 + random().nextInt(3);
          int prefix = random().nextInt(3);
          boolean swaps = random().nextBoolean();
          Map<String, Float> boosts = bruteForce(index, word, edits, prefix, swaps);
          Term term = new Term(FIELD, word);

          MultiTermQuery.RewriteMethod all = MultiTermQuery.CONSTANT_SCORE_REWRITE;
          Query every = new MetricFuzzyQuery(term, edits, prefix, 1, swaps, all).withStats(stats);
          Map<Integer, List<String>> hits = index.liveTexts(false);
          hits.values().removeIf(text -> text.stream().noneMatch(boosts::containsKey));
          assertEquals(every.toString(), hits.keySet(), page(index, every, 6001).keySet());

          int most = 1 + random().nextInt(60);
          BlendedTermQuery.Builder best = new BlendedTermQuery.Builder();
          best.setRewriteMethod(BlendedTermQuery.BOOLEAN_REWRITE);
          boosts.entrySet().stream()
              .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
              .limit(most)
              .forEach(near -> best.add(new Term(FIELD, near.getKey()), nonNegative(near)));
          Query top = new MetricFuzzyQuery(term, edits, prefix, most, swaps).withStats(stats);
          assertEquals(best.build().toString(), top.rewrite(index.searcher()).toString());
        });
  }

  private static float nonNegative(Map.Entry<String, Float> boost) {
    return Math.max(0, boost.getValue());
  }

  /** Returns the boost of each near term, in the terms' order. Deleted documents keep theirs. */
  private static Map<String, Float> bruteForce(
      WordIndex index, String word, int maxEdits, int prefix, boolean swaps) throws IOException {
    int letters = word.codePointCount(0, word.length());
    String fixed = word.substring(0, word.offsetByCodePoints(0, Math.min(prefix, letters)));
    Map<String, Float> boosts = new LinkedHashMap<>();
    TermsEnum terms = MultiTerms.getTerms(index.reader, FIELD).iterator();
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      String text = new String(term.bytes, term.offset, term.length, StandardCharsets.UTF_8);
      if (new BytesRef(text).equals(term) && text.startsWith(fixed)) {
        int edits =
            WordIndex.edits(word.substring(fixed.length()), text.substring(fixed.length()), swaps);
        int shorter = Math.min(letters, text.codePointCount(0, text.length()));
        if (edits <= maxEdits) {
          boosts.put(text, 1 - (float) edits / shorter);
        }
      }
    }
    return boosts;
  }

  public void testUnfinishedWordsAgainstBruteForce() throws IOException {
    inEveryIndex(
        4,
        (index, unused) -> {
          int[] whole = index.query().codePoints().toArray();
          String word = new String(whole, 0, random().nextInt(whole.length + 1));
          int maxEdits = random().nextInt(3);
          Map<Integer, Float> expected = new HashMap<>();
          for (Map.Entry<Integer, List<String>> doc : index.liveTexts(false).entrySet()) {
            doc.getValue().stream()
                .flatMapToInt(term -> IntStream.of(WordIndex.editsToPrefixes(word, term, true)))
                .filter(edits -> edits <= maxEdits)
                .min()
                .ifPresent(edits -> expected.put(doc.getKey(), 1f / (1 + edits)));
          }
          Query query = MetricFuzzyQuery.prefix(new Term(FIELD, word), maxEdits);
          assertEquals(query.toString(), expected, page(index, query, index.reader.maxDoc() + 1));
        });
  }

  public void testVisitorsAutomatonAcceptsTheMatchingTerms() throws IOException {
    try (WordIndex index = new WordIndex(random(), 1000, TestUtil.getDefaultCodec())) {
      for (int round = 0; round < (TEST_NIGHTLY ? 40 : 4); round++) {
        String word = index.query() + "a";
        int edits = Math.min(1 + round, 3);
        int prefix = random().nextInt(3);
        boolean swaps = random().nextBoolean();
        List<ByteRunAutomaton> given = new ArrayList<>();
        new MetricFuzzyQuery(new Term(FIELD, word), edits, prefix, 50, swaps)
            .visit(
                new QueryVisitor() {
                  @Override
                  public void consumeTermsMatching(
                      Query query, String field, Supplier<ByteRunAutomaton> automaton) {
                    given.add(automaton.get());
                  }
                });
        Set<String> accepted = new HashSet<>();
        TermsEnum terms = MultiTerms.getTerms(index.reader, FIELD).iterator();
        for (BytesRef term = terms.next(); term != null; term = terms.next()) {
          if (given.get(0).run(term.bytes, term.offset, term.length)) {
            accepted.add(term.utf8ToString());
          }
        }
        assertEquals(bruteForce(index, word, edits, prefix, swaps).keySet(), accepted);
      }
    }
  }

  public void testNearestTermsAgainstBruteForce() throws IOException {
    inEveryIndex(
        4,
        (index, stats) -> {
          String word = index.query() + "z".repeat(random().nextInt(4) == 0 ? 6 : 0);
          int k = random().nextInt(8) == 0 ? Integer.MAX_VALUE : 1 + random().nextInt(10);
          int maxEdits = random().nextBoolean() ? Integer.MAX_VALUE : random().nextInt(7);
          boolean filtered = random().nextBoolean();
          Map<String, Integer> counts = new HashMap<>();
          for (List<String> text : index.liveTexts(filtered).values()) {
            Set.copyOf(text).forEach(term -> counts.merge(term, 1, Integer::sum));
          }
          List<Match<String>> expected =
              counts.keySet().stream()
                  .map(t -> new Match<>(t, WordIndex.edits(word, t, true), counts.get(t)))
                  .filter(match -> match.distance() <= maxEdits)
                  .sorted(
                      Comparator.<Match<String>>comparingDouble(Match::distance)
                          .thenComparing(match -> -match.docCount())
                          .thenComparing(match -> new BytesRef(match.value())))
                  .limit(k)
                  .toList();
          Query filter = filtered ? WordIndex.THIRD : null;
          SearchOptions options = SearchOptions.DEFAULT.withStats(stats);
          Term term = new Term(FIELD, word);
          assertEquals(
              expected, MetricValues.nearest(index.searcher(), term, k, maxEdits, filter, options));
        });
  }
}
