package org.lucenemetric.sprawl;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;
import org.lucenemetric.sprawl.internal.measure.Target;

/** Walks one segment's sprawl, and compares what it finds with brute force over the doc values. */
public final class WalkChecker<T> {
  private final Metric<T> metric;
  private final Sprawl sprawl;
  private final LeafReader reader;
  private final Map<Integer, List<T>> values = new TreeMap<>();

  public WalkChecker(LeafReader reader, String field, Metric<T> metric) throws IOException {
    SegmentField opened = SegmentField.open(reader, field, metric.name());
    assertNotNull("the segment has no sprawl", opened.sprawl());
    this.metric = metric;
    this.sprawl = opened.sprawl();
    this.reader = reader;
    SortedSetDocValues docs = opened.docValues();
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      List<T> own = new ArrayList<>();
      for (int i = 0; i < docs.docValueCount(); i++) {
        own.add(FieldEncoding.decode(metric, docs.lookupOrd(docs.nextOrd())));
      }
      values.put(docs.docID(), own);
    }
  }

  private WalkChecker(WalkChecker<T> same, Sprawl sprawl) {
    this.metric = same.metric;
    this.sprawl = sprawl;
    this.reader = same.reader;
    this.values.putAll(same.values);
  }

  /** Returns a checker of another sprawl over the same documents. */
  WalkChecker<T> of(Sprawl other) {
    return new WalkChecker<>(this, other);
  }

  /** Returns a value of a document that is not deleted. */
  T liveValue(Random random) {
    Bits live = reader.getLiveDocs();
    List<Integer> docs =
        values.keySet().stream().filter(doc -> live == null || live.get(doc)).toList();
    return values.get(docs.get(random.nextInt(docs.size()))).get(0);
  }

  /** Checks a range search whose filter accepts nothing, and returns its distance calls. */
  long checkNoneAccepted(T centre, double radius) throws IOException {
    Bits none = new Bits.MatchNoBits(reader.maxDoc());
    return checkRange(ball(centre), Map.of(), Goal.DISTANCES, radius, none);
  }

  public int points() {
    return sprawl.size();
  }

  /** Checks a range search and a search for the nearest, at a random size and with any filter. */
  public void checkBall(Random random, T centre) throws IOException {
    check(random, ball(centre), value -> metric.distance(centre, value));
  }

  /**
   * Checks range searches that run as one block, each with a filter of its own and with the radius
   * of one of its nearest documents. Returns their cost, as a share of what they cost one by one.
   */
  double checkBlock(Random random, List<T> centres) throws IOException {
    List<Search> block = new ArrayList<>();
    List<Map<Integer, Double>> expected = new ArrayList<>();
    double alone = 0;
    for (T centre : centres) {
      Bits accepted = random.nextInt(3) == 0 ? randomFilter(random) : reader.getLiveDocs();
      Map<Integer, Double> all = bruteForce(value -> metric.distance(centre, value), accepted);
      double radius =
          all.values().stream().sorted().limit(random.nextInt(1, 5)).reduce(0.0, Math::max);
      all.values().removeIf(distance -> distance > radius);
      expected.add(all);
      block.add(
          new Search(
              ball(centre).measurer(),
              new Hits(Goal.DISTANCES, radius, 0, accepted),
              Scope.UNLIMITED));
      Measurer single = ball(centre).measurer();
      sprawl.search(single, new Hits(Goal.DISTANCES, radius, 0, accepted));
      alone += single.spent();
    }
    assertEquals(List.of(), sprawl.search(block));
    assertEquals(
        metric.name(),
        expected,
        block.stream().map(each -> ((Hits) each.collector()).found).toList());
    return block.stream().mapToDouble(each -> each.measurer().spent()).sum() / alone;
  }

  /** As {@link #checkBall}, for an ambit with random weights of either sign. */
  public void checkAmbit(Random random, List<T> foci) throws IOException {
    double[][] weights = new double[random.nextInt(1, 3)][];
    double[] offsets = new double[weights.length];
    for (int row = 0; row < weights.length; row++) {
      weights[row] = random.ints(foci.size(), -2, 4).mapToDouble(w -> w / 2.0).toArray();
      offsets[row] = row * random.nextDouble() * metric.distance(foci.get(0), foci.get(1));
    }
    check(random, ambit(foci, weights, offsets), remoteness(foci, weights, offsets));
  }

  /** Checks one ambit of one row over the live documents, and returns its distance calls. */
  public long checkAmbit(List<T> foci, double[] weights, double radius) throws IOException {
    double[][] rows = {weights};
    double[] offsets = {0};
    Bits live = reader.getLiveDocs();
    Map<Integer, Double> all = bruteForce(remoteness(foci, rows, offsets), live);
    return checkRange(ambit(foci, rows, offsets), all, Goal.DISTANCES, radius, live);
  }

  /** Checks a search for the live documents with the least weighted sum of distances. */
  void checkLowestSum(List<T> foci, double[] weights, int k) throws IOException {
    double[][] rows = {weights};
    double[] offsets = {0};
    Bits live = reader.getLiveDocs();
    checkNearest(
        ambit(foci, rows, offsets), bruteForce(remoteness(foci, rows, offsets), live), k, live);
  }

  private Target ambit(List<T> foci, double[][] weights, double[] offsets) {
    List<byte[]> encoded = foci.stream().map(metric::encode).toList();
    return Target.ambit(EncodedMetric.of(metric), encoded, weights, offsets);
  }

  private ToDoubleFunction<T> remoteness(List<T> foci, double[][] weights, double[] offsets) {
    return value -> {
      double greatest = Double.NEGATIVE_INFINITY;
      for (int row = 0; row < weights.length; row++) {
        double sum = 0;
        for (int focus = 0; focus < foci.size(); focus++) {
          sum += weights[row][focus] * metric.distance(foci.get(focus), value);
        }
        greatest = Math.max(greatest, sum - offsets[row]);
      }
      return greatest;
    };
  }

  /** Checks one range search over the live documents, and returns its number of distance calls. */
  public long checkRange(T centre, double radius) throws IOException {
    Bits live = reader.getLiveDocs();
    Map<Integer, Double> all = bruteForce(value -> metric.distance(centre, value), live);
    return checkRange(ball(centre), all, Goal.DISTANCES, radius, live);
  }

  /** Checks that a trace accounts for every point, and for the hits and work of a real search. */
  void checkTrace(SprawlInfo info, T centre, double radius) throws IOException {
    SprawlInfo.Visit top = info.trace(metric, centre, radius);
    Map<Integer, Double> all =
        bruteForce(value -> metric.distance(centre, value), reader.getLiveDocs());
    assertEquals(points(), top.points());
    assertEquals(all.values().stream().filter(distance -> distance <= radius).count(), top.hits());
    assertEquals(checkRange(centre, radius), top.distanceCalls());
    checkRegions(top, radius);
  }

  private static void checkRegions(SprawlInfo.Visit parent, double radius) {
    for (SprawlInfo.Visit region : parent.children()) {
      assertEquals(region.opened(), region.minDistance() <= radius);
      checkRegions(region, radius);
    }
  }

  /** Checks one search for the nearest live documents, and returns its number of distance calls. */
  public long checkNearest(T centre, int k) throws IOException {
    Bits live = reader.getLiveDocs();
    Map<Integer, Double> all = bruteForce(value -> metric.distance(centre, value), live);
    return checkNearest(ball(centre), all, k, live);
  }

  private Target ball(T centre) {
    return Target.ball(EncodedMetric.of(metric), metric.encode(centre));
  }

  private void check(Random random, Target target, ToDoubleFunction<T> remoteness)
      throws IOException {
    Bits accepted = random.nextInt(3) == 0 ? randomFilter(random) : reader.getLiveDocs();
    Map<Integer, Double> all = bruteForce(remoteness, accepted);
    int k = 1 + random.nextInt(random.nextInt(4) == 0 ? 1 + all.size() : 12);
    checkNearest(target, all, k, accepted);
    // The radius of an actual document, so that the boundary is always tested.
    double radius = nearest(all, k).values().stream().max(Double::compare).orElse(0.0);
    checkRange(target, all, Goal.DISTANCES, radius, accepted);
    checkRange(target, all, Goal.MATCHES, radius, accepted);
    checkRange(target, all, Goal.MATCHES, Math.nextDown(radius), accepted);
  }

  private Bits randomFilter(Random random) {
    FixedBitSet bits = new FixedBitSet(reader.maxDoc());
    double share = random.nextDouble();
    for (int doc = 0; doc < bits.length(); doc++) {
      if (random.nextDouble() < share) {
        bits.set(doc);
      }
    }
    return bits;
  }

  private Map<Integer, Double> bruteForce(ToDoubleFunction<T> remoteness, Bits accepted) {
    Map<Integer, Double> all = new TreeMap<>();
    values.forEach(
        (doc, own) -> {
          if (accepted == null || accepted.get(doc)) {
            all.put(doc, own.stream().mapToDouble(remoteness).min().orElseThrow());
          }
        });
    return all;
  }

  private long checkRange(
      Target target, Map<Integer, Double> all, Goal goal, double radius, Bits accepted)
      throws IOException {
    Map<Integer, Double> expected = new TreeMap<>(all);
    expected.values().removeIf(remoteness -> remoteness > radius);
    Hits hits = new Hits(goal, radius, 0, accepted);
    Measurer measurer = target.measurer();
    sprawl.search(measurer, hits);
    String message = metric.name() + " within " + radius;
    assertEquals(message, expected.keySet(), hits.found.keySet());
    if (goal == Goal.DISTANCES) {
      assertEquals(message, expected, hits.found);
    }
    return measurer.distanceCalls();
  }

  private long checkNearest(Target target, Map<Integer, Double> all, int k, Bits accepted)
      throws IOException {
    Hits hits = new Hits(Goal.NEAREST, Double.POSITIVE_INFINITY, k, accepted);
    Measurer measurer = target.measurer();
    sprawl.search(measurer, hits);
    assertEquals(metric.name() + " k=" + k, nearest(all, k), nearest(hits.found, k));
    return measurer.distanceCalls();
  }

  private static Map<Integer, Double> nearest(Map<Integer, Double> docs, int k) {
    return docs.entrySet().stream()
        .sorted(
            Map.Entry.<Integer, Double>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .limit(k)
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static final class Hits implements HitCollector {
    final Map<Integer, Double> found = new HashMap<>();
    private final PriorityQueue<Double> best = new PriorityQueue<>(Comparator.reverseOrder());
    private final Goal goal;
    private final int k;
    private final Bits accepted;
    private double limit;

    Hits(Goal goal, double limit, int k, Bits accepted) {
      this.goal = goal;
      this.limit = limit;
      this.k = k;
      this.accepted = accepted;
    }

    @Override
    public Goal goal() {
      return goal;
    }

    @Override
    public double limit() {
      return limit;
    }

    @Override
    public Bits accepted() {
      return accepted;
    }

    @Override
    public void collect(int doc, double remoteness) {
      Double before = found.get(doc);
      if (before != null && !(remoteness < before)) {
        return;
      }
      found.put(doc, remoteness);
      if (goal == Goal.NEAREST) {
        if (before != null && before <= limit) {
          best.remove(before);
        }
        best.add(remoteness);
        if (best.size() > k) {
          best.poll();
        }
        limit = best.size() == k ? best.peek() : limit;
      }
    }

    @Override
    public void poll() {}
  }
}
