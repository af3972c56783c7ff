package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** Wide searches of long texts, where letter counts prune little and the edit table must. */
public class TestLongTexts extends LuceneTestCase {
  private static final int SIZE = 1500;

  /** The first letter and the size of some alphabets: DNA's, Latin, Cyrillic, and emoji. */
  private static final int[][] ALPHABETS = {{'a', 4}, {'a', 26}, {0x430, 32}, {0x1f600, 70}};

  public void testLevenshtein() throws IOException {
    check(Metrics.levenshtein(), ALPHABETS[random().nextInt(4)]);
  }

  public void testDamerau() throws IOException {
    check(Metrics.damerau(), ALPHABETS[random().nextInt(4)]);
  }

  public void testFolded() throws IOException {
    check(
        Metrics.forName(random().nextBoolean() ? "levenshtein:fold" : "damerau:fold"),
        new int[] {'J', 40});
  }

  /** Several buckets, and a band of several words. */
  @Nightly
  public void testParagraphs() throws IOException {
    Metric<String> metric = Metrics.levenshtein();
    Random random = new Random(random().nextLong());
    List<String> texts = new ArrayList<>();
    try (SmallIndex<String> index = new SmallIndex<>(metric)) {
      while (texts.size() < 6000) {
        texts.add(
            IntStream.range(0, 3 + random.nextInt(6))
                .mapToObj(i -> text(ALPHABETS[1], random))
                .collect(Collectors.joining()));
        index.add(Integer.toString(texts.size()), texts.get(texts.size() - 1));
      }
      String query = edited(texts.get(0), random);
      double[] distances =
          texts.stream().mapToDouble(text -> metric.distance(query, text)).toArray();
      SearchStats stats = new SearchStats();
      assertEquals(
          IntStream.range(0, texts.size())
              .boxed()
              .sorted(Comparator.comparingDouble(doc -> distances[doc]))
              .limit(10)
              .sorted()
              .toList(),
          hits(index.searcher(), index.knn(query, 10).withStats(stats)));
      assertTrue(stats.toString(), stats.distanceCalls() < texts.size() / 4);
    }
  }

  /** Each text seeks only later ones, so it passes over part of its own bucket. */
  public void testDuplicates() throws IOException {
    Metric<String> metric = Metrics.levenshtein();
    Random random = new Random(random().nextLong());
    List<String> texts = new ArrayList<>();
    List<List<Integer>> expected = new ArrayList<>();
    try (SmallIndex<String> index = new SmallIndex<>(metric)) {
      for (int doc = 0; doc < 700; doc++) {
        String text =
            doc % 2 == 1 ? edited(texts.get(doc - 1), random) : text(ALPHABETS[1], random);
        for (int earlier = 0; earlier < doc; earlier++) {
          if (metric.distance(texts.get(earlier), text) <= 30) {
            expected.add(List.of(earlier, doc));
          }
        }
        index.add(Integer.toString(doc), text);
        texts.add(text);
      }
      List<List<Integer>> pairs = new ArrayList<>();
      SearchStats stats = new SearchStats();
      new MetricDuplicates(SmallIndex.FIELD, metric, 30)
          .withStats(stats)
          .forEachPair(index.searcher(), (a, b, distance) -> pairs.add(List.of(a, b)));
      pairs.sort(Comparator.comparing(pair -> pair.get(1)));
      assertEquals(expected, pairs);
      assertTrue(stats.toString(), stats.distanceCalls() < texts.size() * texts.size() / 20);
    }
  }

  public void testWords() throws IOException {
    check(Metrics.levenshteinWords(), new int[] {'a', 20});
  }

  @SuppressWarnings("unchecked") // all of these are metrics of strings
  private static void check(Metric<?> any, int[] alphabet) throws IOException {
    Metric<String> metric = (Metric<String>) any;
    Random random = new Random(random().nextLong());
    List<String> texts = new ArrayList<>();
    try (SmallIndex<String> index = new SmallIndex<>(metric)) {
      while (texts.size() < SIZE) {
        String text =
            texts.size() % 4 == 3
                ? edited(texts.get(texts.size() - 1), random)
                : text(alphabet, random);
        index.add(Integer.toString(texts.size()), text);
        texts.add(text);
      }
      index.delete("2");
      IndexSearcher searcher = index.searcher();
      SprawlInfo.of(getOnlyLeafReader(searcher.getIndexReader()), SmallIndex.FIELD)
          .checkResponsibility();
      for (int round = 0; round < 4; round++) {
        String query = edited(texts.get(random.nextInt(SIZE)), random);
        double[] distances =
            texts.stream().mapToDouble(text -> metric.distance(query, text)).toArray();
        int radius = letters(metric, query) * 2 / 5;
        SearchStats stats = new SearchStats();
        assertEquals(
            docs(doc -> distances[doc] <= radius),
            hits(searcher, index.range(query, radius).withStats(stats)));
        assertEquals(stats.toString(), 1, stats.segmentsWalked());
        assertTrue(metric.name() + ": " + stats, stats.distanceCalls() < SIZE / 10);

        int k = 1 + random.nextInt(random.nextBoolean() ? 3 : 100);
        assertEquals(
            docs(doc -> true).stream()
                .sorted(Comparator.comparingDouble(doc -> distances[doc]))
                .limit(k)
                .sorted()
                .toList(),
            hits(searcher, index.knn(query, k)));

        double least = 0.2 + 0.7 * random.nextDouble();
        assertEquals(
            docs(
                doc -> {
                  int longer = Math.max(letters(metric, query), letters(metric, texts.get(doc)));
                  return (longer - distances[doc]) / longer >= least;
                }),
            hits(searcher, MetricRangeQuery.minSimilarity(SmallIndex.FIELD, metric, query, least)));
      }
    }
  }

  private static int letters(Metric<String> metric, String text) {
    return (int) metric.distance(text, "");
  }

  private static String text(int[] alphabet, Random random) {
    int[] letters = new int[50 + random.nextInt(30)];
    Arrays.setAll(
        letters, i -> random.nextInt(7) == 0 ? ' ' : alphabet[0] + random.nextInt(alphabet[1]));
    return new String(letters, 0, letters.length);
  }

  /** Swaps some neighbours, and drops the first few letters. */
  private static String edited(String text, Random random) {
    int[] letters = text.codePoints().toArray();
    for (int swaps = random.nextInt(25); swaps > 0; swaps--) {
      int at = 1 + random.nextInt(letters.length - 1);
      int moved = letters[at];
      letters[at] = letters[at - 1];
      letters[at - 1] = moved;
    }
    int dropped = random.nextInt(4);
    return new String(letters, dropped, letters.length - dropped);
  }

  private static List<Integer> docs(IntPredicate wanted) {
    return IntStream.range(0, SIZE).filter(doc -> doc != 2 && wanted.test(doc)).boxed().toList();
  }

  private static List<Integer> hits(IndexSearcher searcher, Query query) throws IOException {
    return Arrays.stream(searcher.search(query, SIZE).scoreDocs)
        .map(hit -> hit.doc)
        .sorted()
        .toList();
  }
}
