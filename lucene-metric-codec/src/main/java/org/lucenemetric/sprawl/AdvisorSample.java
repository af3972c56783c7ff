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
import org.apache.lucene.internal.hppc.IntHashSet;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.layout.Layouts;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/** The advisor's sample: a document for each value, and queries that are all of one kind. */
final class AdvisorSample {
  private final EncodedMetric space;
  private final List<BytesRef> points;
  private final int[] ordOfDoc;
  private final int[] docCounts;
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
    this.docCounts = new int[points.size()];
    Arrays.stream(ordOfDoc).forEach(ord -> docCounts[ord]++);
    this.queries = queries.stream().map(query -> Target.ball(space, metric.encode(query))).toList();
    this.k = k;
    this.radius = radius;
  }

  TimedSearch scan() {
    long bytes = points.stream().mapToLong(point -> point.length).sum();
    return new TimedSearch("scan", queries, this::scan, 0, bytes);
  }

  private void scan(Measurer measurer) {
    Hits hits = new Hits();
    int doc = 0;
    for (int ord = 0; ord < docCounts.length; ord++) {
      BytesRef point = points.get(ord);
      double distance = measurer.remoteness(point.bytes, point.offset, point.length, hits.limit);
      for (int left = docCounts[ord]; left > 0 && distance <= hits.limit; left--) {
        hits.collect(doc++, distance);
      }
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
          SprawlMeta.build(
              Layouts.forName(layout),
              space,
              values,
              () -> DocValues.singleton(new Docs()),
              scratch,
              out);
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
    private final IntHashSet seen = new IntHashSet();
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
