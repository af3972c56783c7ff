package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.LayoutAdvisor.Advice;
import org.lucenemetric.sprawl.LayoutAdvisor.Trial;

public class TestLayoutAdvisor extends BaseLayoutTestCase {
  private static final Metric<float[]> METRIC = Metrics.manhattan(8);

  public void testRanksEveryLayoutByWhatAnIndexWouldCost() throws IOException {
    List<float[]> values = new ArrayList<>(Topics.synthetic(random(), 400));
    values.addAll(List.copyOf(values.subList(0, 200)));
    float[] query = values.get(0);
    Advice advice = LayoutAdvisor.advise(METRIC, values, List.of(query), 5);
    List<Trial> trials = advice.trials();
    assertEquals(
        Layout.names().stream().sorted().toList(),
        trials.stream().map(Trial::name).sorted().toList());
    assertEquals(
        trials.stream().sorted(Comparator.comparingDouble(Trial::microsPerQuery)).toList(), trials);
    assertEquals("scan", advice.scan().name());
    assertEquals(400, advice.scan().distanceCallsPerQuery(), 0);
    assertTrue(trials.stream().anyMatch(trial -> trial.distanceCallsPerQuery() < 200));
    Trial any = trials.get(random().nextInt(trials.size()));
    assertTrue(any.toString(), any.bytes() > advice.scan().bytes());
    withSegment(
        Layout.forName(any.name()),
        METRIC,
        values,
        reader -> {
          long calls = new WalkChecker<>(reader, FIELD, METRIC).checkNearest(query, 5);
          assertEquals(any.name(), (double) calls, any.distanceCallsPerQuery(), 0);
        });
  }

  public void testPruningGoesByTime() {
    Trial scan = new Trial("scan", 90, 1000, 0, 1);
    Trial fewCalls = new Trial("auto", 120, 10, 1, 1);
    Trial quick = new Trial("laesa", 60, 900, 1, 1);
    assertFalse(new Advice(List.of(fewCalls), scan).prunes());
    assertTrue(new Advice(List.of(quick, fewCalls), scan).prunes());
  }

  /** The query matches nothing, yet all distances are equal, so only a signature can tell. */
  public void testCountsTheCallsOfASelectiveQuery() {
    List<Set<String>> values = IntStream.range(0, 100).mapToObj(i -> Set.of("t" + i)).toList();
    Advice advice =
        LayoutAdvisor.adviseForRadius(Metrics.jaccard(), values, List.of(Set.of("q")), 0.5);
    Map<String, Double> calls =
        advice.trials().stream()
            .collect(Collectors.toMap(Trial::name, Trial::distanceCallsPerQuery));
    assertEquals(100, advice.scan().distanceCallsPerQuery(), 0);
    assertEquals(100, calls.get("vp-tree"), 0);
    assertTrue(calls.toString(), calls.get("auto") < 25);
  }

  public void testBadInput() {
    List<float[]> one = List.of(new float[8]);
    checkRefused("values must not be empty", () -> LayoutAdvisor.advise(METRIC, List.of(), one, 1));
    checkRefused(
        "queries must not be empty", () -> LayoutAdvisor.advise(METRIC, one, List.of(), 1));
    checkRefused("k must be at least 1, but is 0", () -> LayoutAdvisor.advise(METRIC, one, one, 0));
    checkRefused(
        "radius must be at least 0, but is NaN",
        () -> LayoutAdvisor.adviseForRadius(METRIC, one, one, Double.NaN));
    checkRefused("manhattan:8", () -> LayoutAdvisor.advise(METRIC, List.of(new float[7]), one, 1));
  }

  private static void checkRefused(String expected, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(expected));
  }
}
