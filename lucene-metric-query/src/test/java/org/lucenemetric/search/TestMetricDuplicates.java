package org.lucenemetric.search;

import static org.lucenemetric.search.RandomIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.fixtures.StretchedMetric;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metrics;

public class TestMetricDuplicates extends LuceneTestCase {

  public void testAgainstAllPairs() throws IOException {
    for (int round = atLeast(6); round > 0; round--) {
      check(RandomValues.any(random()), round % 3 != 0);
    }
  }

  public void testLowerBounds() throws IOException {
    for (int round = atLeast(3); round > 0; round--) {
      check(StretchedMetric.any(random()), true);
    }
  }

  /** Segments with many leaves of coordinates are walked once for each block of values. */
  public void testManyPlaces() throws IOException {
    Function<Random, LatLon> anywhere =
        r -> new LatLon(r.nextDouble(-90, 90), r.nextDouble(-180, 180));
    try (var index =
        new RandomIndex<>(new RandomValues<>(Metrics.haversine(), anywhere), Codecs.plain(), 800)) {
      check(index, random().nextDouble(1e5, 1e6), true);
    }
  }

  private <T> void check(RandomValues<T> values, boolean sprawls) throws IOException {
    var codec = sprawls ? SmallIndex.metricCodec() : TestUtil.getDefaultCodec();
    try (RandomIndex<T> index = new RandomIndex<>(values, codec, 1 + random().nextInt(120))) {
      check(index, RandomIndex.radius(index.distances(index.value())), sprawls);
    }
  }

  private <T> void check(RandomIndex<T> index, double radius, boolean sprawls) throws IOException {
    Map<List<Integer>, Double> expected = allPairs(index, radius);
    IndexSearcher searcher = newSearcher(index.reader, false);
    SearchStats stats = new SearchStats();
    MetricDuplicates duplicates =
        new MetricDuplicates(FIELD, index.metric, radius).withStats(stats);

    Map<List<Integer>, Double> actual = new HashMap<>();
    duplicates.forEachPair(searcher, (a, b, d) -> assertNull(actual.put(List.of(a, b), d)));
    assertEquals(expected, actual);
    assertEquals(
        components(expected), duplicates.groups(searcher).stream().map(Arrays::toString).toList());
    assertEquals(sprawls, stats.segmentsScanned() == 0);
  }

  private static <T> Map<List<Integer>, Double> allPairs(RandomIndex<T> index, double radius) {
    Map<List<Integer>, Double> pairs = new HashMap<>();
    for (int doc : index.live.keySet()) {
      for (T value : index.live.get(doc).values()) {
        index
            .distances(value)
            .forEach(
                (other, distance) -> {
                  if (doc < other && distance <= radius) {
                    pairs.merge(List.of(doc, other), distance, Math::min);
                  }
                });
      }
    }
    return pairs;
  }

  static List<String> components(Map<List<Integer>, Double> pairs) {
    List<TreeSet<Integer>> groups = new ArrayList<>();
    for (List<Integer> pair : pairs.keySet()) {
      TreeSet<Integer> merged = new TreeSet<>(pair);
      for (var others = groups.iterator(); others.hasNext(); ) {
        TreeSet<Integer> group = others.next();
        if (group.contains(pair.get(0)) || group.contains(pair.get(1))) {
          merged.addAll(group);
          others.remove();
        }
      }
      groups.add(merged);
    }
    groups.sort(Comparator.comparing(TreeSet::first));
    return groups.stream().map(Object::toString).toList();
  }

  public void testOneWalkForEachDistinctValue() throws IOException {
    try (var index = new SmallIndex<>(SmallIndex.LINE)) {
      for (int doc = 0; doc < 6000; doc++) {
        index.add("doc", Integer.toString(doc / 2));
      }
      SearchStats stats = new SearchStats();
      int[] pairs = {0};
      new MetricDuplicates(FIELD, SmallIndex.LINE, 1)
          .withStats(stats)
          .forEachPair(
              newSearcher(index.searcher().getIndexReader(), false), (a, b, d) -> pairs[0]++);
      assertEquals(3000 + 4 * 2999, pairs[0]);
      assertEquals(3000, stats.segmentsWalked());
      assertTrue(stats.toString(), stats.distanceCalls() < 3000 * 100);
    }
  }

  public void testFieldWithNoValues() throws IOException {
    try (var index = new SmallIndex<>(SmallIndex.LINE).add("A").add("B")) {
      assertEquals(
          List.of(), new MetricDuplicates(FIELD, SmallIndex.LINE, 1).groups(index.searcher()));
    }
  }
}
