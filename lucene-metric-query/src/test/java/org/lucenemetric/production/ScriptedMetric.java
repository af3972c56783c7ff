package org.lucenemetric.production;

import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.sprawl.Layout;

/** A user's metric that does as a test says, and is on the class path only when a test says so. */
public final class ScriptedMetric implements Metric<Double> {
  static final String NAME = "scripted";
  static final DoubleBinaryOperator LINE = (a, b) -> Math.abs(a - b);

  // Static, as the codec finds an instance of its own by name.
  static final AtomicLong CALLS = new AtomicLong();
  static volatile DoubleBinaryOperator distance = LINE;
  static volatile Runnable onDecode = () -> {};
  static volatile Runnable onLookup = () -> {};
  static volatile double absoluteError;
  static volatile Supplier<LowerBound<Double>> bound = () -> null;

  private final String name;

  public ScriptedMetric() {
    this(NAME);
  }

  ScriptedMetric(String name) {
    this.name = name;
  }

  static void behave() {
    distance = LINE;
    onDecode = () -> {};
    onLookup = () -> {};
    absoluteError = 0;
    bound = () -> null;
  }

  /** Lets this thread, and those that it starts, find the metric until the result is closed. */
  static Closeable install(Path folder) throws IOException {
    behave();
    Path services = Files.createDirectories(folder.resolve("META-INF").resolve("services"));
    Files.writeString(services.resolve(Metric.class.getName()), ScriptedMetric.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before);
    thread.setContextClassLoader(loader);
    return () -> {
      thread.setContextClassLoader(before);
      loader.close();
    };
  }

  /** Returns documents with one value each, from 0 to 1,000. */
  Corpus<Double> corpus(Layout layout) {
    return new Corpus<>(this, layout, key -> List.of(Corpus.random(key).nextDouble(1000)));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double distance(Double a, Double b) {
    CALLS.incrementAndGet();
    return distance.applyAsDouble(a, b);
  }

  @Override
  public Double parse(String text) {
    return Double.valueOf(text);
  }

  @Override
  public String format(Double value) {
    return value.toString();
  }

  @Override
  public byte[] encode(Double value) {
    return ByteBuffer.allocate(Double.BYTES).putDouble(value).array();
  }

  @Override
  public Double decode(byte[] bytes, int offset, int length) {
    onDecode.run();
    return ByteBuffer.wrap(bytes, offset, length).getDouble();
  }

  @Override
  public LowerBound<Double> lowerBound() {
    return bound.get();
  }

  @Override
  public double absoluteError() {
    return absoluteError;
  }

  @Override
  public Metric<Double> withArgument(String argument) {
    onLookup.run();
    return new ScriptedMetric(NAME + ":" + argument);
  }
}
