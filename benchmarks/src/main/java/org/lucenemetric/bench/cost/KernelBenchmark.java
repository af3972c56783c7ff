package org.lucenemetric.bench.cost;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lucenemetric.bench.data.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One distance call as a search makes it: on encoded values, with a limit that few are within. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelBenchmark {
  private static final int VALUES = 256;

  /** The metric's name. */
  @Param({"levenshtein", "hamming:1024", "euclidean:784", "manhattan:784"})
  public String metric = "";

  private final int[] offsets = new int[VALUES + 1];
  private byte[] bytes = {};
  private double limit;

  @SuppressWarnings("NullAway.Init") // JMH calls the setup first
  private Kernel kernel;

  /** Makes random values: few enough to stay in the cache, as it is the kernel that is measured. */
  @Setup
  public void setUp() {
    Random random = new Random(1);
    switch (metric) {
      case "levenshtein" ->
          prepare(
              Metrics.levenshtein(),
              () -> RandomValues.text(random, "abcdefghijklmnopqrstuvwxyz", 10));
      case "hamming:1024" -> prepare(Metrics.hamming(1024), () -> RandomValues.bits(random, 1024));
      case "euclidean:784" ->
          prepare(Metrics.euclidean(784), () -> RandomValues.uniform(random, 784));
      case "manhattan:784" ->
          prepare(Metrics.manhattan(784), () -> RandomValues.uniform(random, 784));
      default -> throw new IllegalArgumentException("no values for metric '" + metric + "'");
    }
  }

  /** Measures every value from the query. */
  @org.openjdk.jmh.annotations.Benchmark
  @OperationsPerInvocation(VALUES)
  public int distance() {
    int within = 0;
    for (int i = 0; i < VALUES; i++) {
      within +=
          kernel.distance(bytes, offsets[i], offsets[i + 1] - offsets[i], limit) <= limit ? 1 : 0;
    }
    return within;
  }

  private <T> void prepare(Metric<T> measured, Supplier<T> values) {
    T query = values.get();
    byte[] encoded = measured.encode(query);
    kernel = EncodedMetric.of(measured).kernel(encoded, 0, encoded.length);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    double[] distances = new double[VALUES];
    for (int i = 0; i < VALUES; i++) {
      T value = values.get();
      distances[i] = measured.distance(query, value);
      all.writeBytes(measured.encode(value));
      offsets[i + 1] = all.size();
    }
    bytes = all.toByteArray();
    Arrays.sort(distances);
    limit = distances[VALUES / 100];
  }
}
