package org.lucenemetric.sprawl;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.lucene.index.CorruptIndexException;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.fixtures.DataSets;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.build.LayoutBuilder;
import org.lucenemetric.sprawl.internal.layout.Layouts;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/** What every layout must do. */
public class TestEveryLayout extends BaseLayoutTestCase {
  private static final Metric<float[]> TOPICS = Metrics.manhattan(8);
  private static final int BUDGET = Scratch.DEFAULT_BUDGET;

  /**
   * These share one focus among all the nodes of a level, so no focus is near most of the points. A
   * negative weight needs an upper bound, which only a near focus makes tight: they make 40% to 45%
   * of a scan's calls on average, and on some seeds over half.
   */
  private static final Set<String> FEW_FOCI = Set.of("fq-tree", "d-index");

  private final Layout layout;
  private final LayoutBuilder builder;

  public TestEveryLayout(String name) {
    this.layout = Layout.forName(name);
    this.builder = Layouts.forName(name);
  }

  @ParametersFactory(argumentFormatting = "%s")
  public static List<Object[]> layouts() {
    return Layout.names().stream().map(name -> new Object[] {name}).toList();
  }

  public void testAgainstBruteForce() throws IOException {
    for (int left = TEST_NIGHTLY ? 20 : 1; left > 0; left--) {
      checkRandomIndex(layout, RandomValues.any(random()), random().nextInt(1, 400));
      Layout tuned = Layout.forName(LayoutRanges.randomName(random(), layout.name()));
      checkRandomIndex(tuned, RandomValues.any(random()), random().nextInt(1, 200));
    }
  }

  public void testTinySegments() throws IOException {
    Layout smallest = Layout.forName(LayoutRanges.leastName(layout.name()));
    for (int size = 1; size <= 4; size++) {
      List<float[]> values = first(size, i -> new float[] {i * i});
      checkSegment(size == 1 ? layout : smallest, Metrics.euclidean(1), values);
    }
  }

  public void testSortedValues() throws IOException {
    checkHardInput(Metrics.euclidean(1), i -> new float[] {i});
  }

  public void testAllDistancesEqual() throws IOException {
    checkHardInput(Metrics.jaccard(), i -> Set.of("t" + i));
  }

  public void testAllDistancesZero() throws IOException {
    checkHardInput(Metrics.angular(2), i -> new float[] {1 + i, 0});
  }

  /** Each cut in the middle of the distances splits off only the few greatest values. */
  public void testExtremeMagnitudes() throws IOException {
    checkHardInput(
        Metrics.manhattan(2),
        i -> {
          float huge = Math.scalb(i % 2 == 0 ? 1.99f : -1.99f, 127 - i * 3 % 277);
          return new float[] {huge, huge * (1 - i / 277 / 64f)};
        });
  }

  private <T> void checkHardInput(Metric<T> metric, IntFunction<T> value) throws IOException {
    checkSegment(layout, metric, first(random().nextInt(100, 300), value));
    int size = TEST_NIGHTLY ? 20_000 : 1500;
    long[] calls = {0};
    Sprawl sprawl =
        Sprawls.build(
                builder,
                metric,
                first(size, value),
                BUDGET,
                distance -> {
                  calls[0]++;
                  return distance;
                })
            .sprawl();
    assertTrue(calls[0] + " calls", calls[0] < 300L * size);
    int depth =
        sprawl.<Integer>outline(
            size, (shape, points, below) -> 1 + below.stream().reduce(0, Math::max));
    assertTrue("depth " + depth, depth < 80);
  }

  private static <T> void checkSegment(Layout layout, Metric<T> metric, List<T> values)
      throws IOException {
    withSegment(
        layout,
        metric,
        values,
        reader -> {
          SprawlInfo.of(reader, FIELD).checkResponsibility();
          WalkChecker<T> checker = new WalkChecker<>(reader, FIELD, metric);
          T any = values.get(random().nextInt(values.size()));
          checker.checkBall(random(), any);
          checker.checkAmbit(random(), List.of(values.get(0), any));
        });
  }

  public void testBuildsRepeatAndInParts() throws IOException {
    List<float[]> values = Topics.synthetic(random(), 400);
    int budget = 1 << 10;
    Sprawls.Built built = Sprawls.build(builder, TOPICS, values, budget, d -> d);
    assertEquals(built.file(), Sprawls.build(builder, TOPICS, values, budget, d -> d).file());
    built.sprawl().checkResponsibility(EncodedMetric.of(TOPICS));
    if (!layout.equals(Layout.AUTO)) {
      List<SprawlInfo.Region> parts = built.sprawl().outline(1, SprawlInfo.Region::new).children();
      assertEquals(
          List.of(100, 100, 100, 100), parts.stream().map(SprawlInfo.Region::points).toList());
    }
  }

  public void testShrunkenRadiiAreNotResponsible() throws IOException {
    List<float[]> values = Topics.synthetic(random(), 100);
    Sprawl sprawl = Sprawls.build(builder, TOPICS, values, BUDGET, d -> 0.99 * d).sprawl();
    expectThrows(
        CorruptIndexException.class, () -> sprawl.checkResponsibility(EncodedMetric.of(TOPICS)));
  }

  public void testPrunesTopics() throws IOException {
    assumeTrue("needs the data sets", Files.exists(DataSets.FOLDER.resolve("topics.tsv.gz")));
    checkPrunes(Topics.rows(2000), Topics.queries(10));
  }

  public void testPrunesSyntheticTopics() throws IOException {
    checkPrunes(Topics.synthetic(random(), 2000), Topics.synthetic(random(), 10));
  }

  private void checkPrunes(List<float[]> values, List<float[]> queries) throws IOException {
    withSegment(
        layout,
        TOPICS,
        values,
        reader -> {
          WalkChecker<float[]> checker = new WalkChecker<>(reader, FIELD, TOPICS);
          long range = 0;
          long nearest = 0;
          long positive = 0;
          long mixed = 0;
          for (int i = 0; i < queries.size(); i++) {
            range += checker.checkRange(queries.get(i), 0.12);
            nearest += checker.checkNearest(queries.get(i), 3);
            List<float[]> foci = List.of(queries.get(i), values.get(i));
            double apart = TOPICS.distance(foci.get(0), foci.get(1));
            positive += checker.checkAmbit(foci, new double[] {1, 0.25}, 0.25 * apart + 0.1);
            mixed += checker.checkAmbit(foci, new double[] {1, -0.2}, 0);
          }
          long scan = (long) checker.points() * queries.size();
          assertTrue(range + " calls for ranges", range < scan / 2);
          assertTrue(nearest + " calls for the nearest", nearest < scan / 2);
          long ambitScan = 2 * scan; // it measures each point from both foci
          assertTrue(positive + " calls for positive weights", positive < ambitScan / 2);
          long most = FEW_FOCI.contains(layout.name()) ? 2 * ambitScan / 3 : ambitScan / 2;
          assertTrue(mixed + " calls for mixed weights", mixed < most);
        });
  }

  private static <T> List<T> first(int count, IntFunction<T> value) {
    return IntStream.range(0, count).mapToObj(value).toList();
  }
}
