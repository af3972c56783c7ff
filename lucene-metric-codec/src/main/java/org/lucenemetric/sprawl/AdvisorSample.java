package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.build.SprawlWriter;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.layout.Layouts;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.MeasuringLoop;
import org.lucenemetric.sprawl.internal.measure.PointQueue;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.Primitives.IntSet;
import org.lucenemetric.sprawl.internal.store.ValueSource;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/** The advisor's sample: a document for each value, and queries that are all of one kind. */
final class AdvisorSample {
  private final EncodedMetric space;
  private final List<BytesRef> points;
  private final int[] ordOfDoc;

  /** Where each value's documents start, if they are numbered in the order of their values. */
  private final int[] firstDocs;

  private final List<Target> queries;
  private final int k;
  private final double radius;

  /** Takes queries for the k nearest documents; or, if k is 0, for all within the radius. */
  <T> AdvisorSample(Metric<T> metric, List<T> values, List<T> queries, int k, double radius) {
    if (values.isEmpty() || queries.isEmpty()) {
      throw new IllegalArgumentException(
          (values.isEmpty() ? "values" : "queries") + " must not be empty");
    }
    List<BytesRef> docs = values.stream().map(value -> new BytesRef(metric.encode(value))).toList();
    this.space = EncodedMetric.of(metric);
    this.points = docs.stream().sorted().distinct().toList();
    this.ordOfDoc = docs.stream().mapToInt(doc -> Collections.binarySearch(points, doc)).toArray();
    this.firstDocs = new int[points.size() + 1];
    Arrays.stream(ordOfDoc).forEach(ord -> firstDocs[ord + 1]++);
    for (int ord = 0; ord < points.size(); ord++) {
      firstDocs[ord + 1] += firstDocs[ord];
    }
    this.queries = queries.stream().map(query -> Target.ball(space, metric.encode(query))).toList();
    this.k = k;
    this.radius = radius;
  }

  TimedSearch scan() {
    long bytes = points.stream().mapToLong(point -> point.length).sum();
    ValueSource values = new Packed(points);
    return new TimedSearch("scan", queries, measurer -> scan(measurer, values), 0, bytes);
  }

  private void scan(Measurer measurer, ValueSource values) throws IOException {
    Hits hits = new Hits();
    MeasuringLoop loop =
        new MeasuringLoop(
            measurer,
            new Limit(hits, measurer),
            values,
            (ord, unused, distance) -> {
              for (int doc = firstDocs[ord]; doc < firstDocs[ord + 1]; doc++) {
                hits.collect(doc, distance);
              }
            });
    for (int ord = 0; ord < points.size(); ord++) {
      loop.add(ord, PointQueue.ANY_DOC);
    }
    loop.flush();
  }

  /** The values end to end in one array, as a tuned scan keeps them. */
  private static final class Packed implements ValueSource {
    private final byte[] bytes;
    private final int[] starts;
    private final int maxLength;

    Packed(List<BytesRef> values) {
      BytesRefBuilder all = new BytesRefBuilder();
      this.starts = new int[values.size() + 1];
      for (int i = 0; i < values.size(); i++) {
        all.append(values.get(i));
        starts[i + 1] = all.length();
      }
      this.bytes = all.bytes();
      this.maxLength = values.stream().mapToInt(value -> value.length).max().orElse(0);
    }

    @Override
    public int maxLength() {
      return maxLength;
    }

    /** A scan asks for consecutive values, so one copy does. */
    @Override
    public byte[] read(int[] ords, int count, byte[] buffer, int[] ends) {
      int from = starts[ords[0]];
      for (int i = 0; i < count; i++) {
        ends[i] = starts[ords[i] + 1] - from;
      }
      byte[] copy = ArrayUtil.growNoCopy(buffer, ends[count - 1]);
      System.arraycopy(bytes, from, copy, 0, ends[count - 1]);
      return copy;
    }
  }

  /** Builds a layout in a file on the heap, which needs no closing. */
  TimedSearch build(String layout) throws IOException {
    long start = System.nanoTime();
    Directory directory = new ByteBuffersDirectory();
    SprawlMeta meta;
    try (IndexOutput out = directory.createOutput("sprawl", IOContext.DEFAULT);
        Scratch scratch =
            new Scratch(
                directory, "scratch", IOContext.DEFAULT, Scratch.DEFAULT_BUDGET, () -> {})) {
      Iterator<BytesRef> rest = points.iterator();
      Values values = new Values(scratch, () -> rest.hasNext() ? rest.next() : null, 0);
      meta =
          SprawlWriter.write(
              Layouts.forName(layout), space, values, () -> DocValues.singleton(new Docs()), out);
    }
    long nanos = System.nanoTime() - start;
    IndexInput data = directory.openInput("sprawl", IOContext.DEFAULT);
    Sprawl sprawl = new Sprawl(meta, data);
    return new TimedSearch(
        layout, queries, measurer -> sprawl.search(measurer, new Hits()), nanos, data.length());
  }

  /** Keeps only what moves the limit. */
  private final class Hits implements HitCollector {
    private final PriorityQueue<Double> nearest = new PriorityQueue<>(Comparator.reverseOrder());
    private final IntSet seen = new IntSet();
    private double limit = radius;

    @Override
    public Goal goal() {
      return k == 0 ? Goal.DISTANCES : Goal.NEAREST;
    }

    @Override
    public double limit() {
      return limit;
    }

    @Override
    public @Nullable Bits accepted() {
      return null;
    }

    @Override
    public void collect(int doc, double distance) {
      if (k > 0 && seen.add(doc)) {
        nearest.add(distance);
        if (nearest.size() > k) {
          nearest.remove();
        }
        limit = nearest.size() == k ? nearest.element() : limit;
      }
    }

    @Override
    public void poll() {}
  }

  private final class Docs extends SortedDocValues {
    private int doc = -1;

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) {
      doc = target < ordOfDoc.length ? target : NO_MORE_DOCS;
      return doc;
    }

    @Override
    public boolean advanceExact(int target) {
      return advance(target) == target;
    }

    @Override
    public long cost() {
      return ordOfDoc.length;
    }

    @Override
    public int ordValue() {
      return ordOfDoc[doc];
    }

    @Override
    public BytesRef lookupOrd(int ord) {
      return points.get(ord);
    }

    @Override
    public int getValueCount() {
      return points.size();
    }
  }
}
