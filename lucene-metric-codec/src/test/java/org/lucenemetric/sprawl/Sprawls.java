package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.build.LayoutBuilder;
import org.lucenemetric.sprawl.internal.build.SprawlWriter;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/** Builds sprawls with no index around them, so that a test can watch or bend the distances. */
public final class Sprawls {

  /** A sprawl and its file. */
  record Built(Sprawl sprawl, BytesRef file) {}

  private Sprawls() {}

  /** Builds over distinct values with no documents. Their ords are their indexes. */
  static <T> Built build(
      LayoutBuilder builder, Metric<T> metric, List<T> values, int budget, DoubleUnaryOperator bend)
      throws IOException {
    EncodedMetric space = new BentMetric(EncodedMetric.of(metric), bend);
    return build(builder, metric, values, budget, space, DocValues::emptySortedSet);
  }

  /** Returns values as a build sees them, all on the heap. Their ords are their indexes. */
  public static <T> Values values(Metric<T> metric, List<T> values) throws IOException {
    return values(
        metric,
        values,
        new Scratch(new ByteBuffersDirectory(), "scratch", IOContext.DEFAULT, 1 << 30, () -> {}));
  }

  private static <T> Values values(Metric<T> metric, List<T> values, Scratch scratch)
      throws IOException {
    Iterator<T> rest = values.iterator();
    return new Values(
        scratch, () -> rest.hasNext() ? new BytesRef(metric.encode(rest.next())) : null, 0);
  }

  /** Builds with the given distances and documents. */
  static <T> Built build(
      LayoutBuilder builder,
      Metric<T> metric,
      List<T> values,
      int budget,
      EncodedMetric space,
      IOSupplier<SortedSetDocValues> docs)
      throws IOException {
    Directory directory = new ByteBuffersDirectory();
    SprawlMeta meta;
    try (IndexOutput out = directory.createOutput("data", IOContext.DEFAULT);
        Scratch scratch = new Scratch(directory, "scratch", IOContext.DEFAULT, budget, () -> {})) {
      Values spooled = values(metric, values, scratch);
      meta = SprawlWriter.write(builder, space, spooled, docs, out);
    }
    IndexInput data = directory.openInput("data", IOContext.DEFAULT);
    byte[] file = new byte[Math.toIntExact(data.length())];
    data.readBytes(file, 0, file.length);
    return new Built(new Sprawl(meta, data), new BytesRef(file));
  }

  private record BentMetric(EncodedMetric space, DoubleUnaryOperator bend)
      implements EncodedMetric {
    @Override
    public String name() {
      return space.name();
    }

    @Override
    public double absoluteError() {
      return space.absoluteError();
    }

    @Override
    public Kernel kernel(byte[] bytes, int offset, int length) {
      Kernel kernel = space.kernel(bytes, offset, length);
      return (to, start, size, limit) ->
          bend.applyAsDouble(kernel.distance(to, start, size, limit));
    }
  }
}
