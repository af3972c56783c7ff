package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.sprawl.internal.store.ValueSource;

/**
 * The one loop that measures values and applies the limit, for walks, verified filters and scans.
 *
 * <p>It works in batches. From a point to its offset and on to its bytes are two cache misses, one
 * waiting for the other; taking each step for many points lets those misses overlap.
 */
public final class MeasuringLoop implements PointQueue {

  private static final int MAX_POINTS = 64;

  /** The most bytes in a batch: enough for a pass over whole buckets to copy at full speed. */
  private static final int MAX_BYTES = 1 << 14;

  /** Receives what is within the limit. */
  public interface Sink {
    /** Takes a point and a document as they were added, with the exact remoteness. */
    void accept(int point, int doc, double remoteness) throws IOException;
  }

  private final Measurer measurer;
  private final Limit limit;
  private final ValueSource values;
  private final Sink sink;
  private final int[] points;
  private final int[] docs;
  private final int[] ends;
  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int size;

  /** Creates a loop with an empty batch. */
  public MeasuringLoop(Measurer measurer, Limit limit, ValueSource values, Sink sink) {
    int capacity = Math.max(1, Math.min(MAX_POINTS, MAX_BYTES / Math.max(1, values.maxLength())));
    this.measurer = measurer;
    this.limit = limit;
    this.values = values;
    this.sink = sink;
    this.points = new int[capacity];
    this.docs = new int[capacity];
    this.ends = new int[capacity];
  }

  @Override
  public void add(int point, int doc) throws IOException {
    points[size] = point;
    docs[size] = doc;
    if (++size == points.length) {
      flush();
    }
  }

  /** Each distance call stops early once it is past the limit. */
  @Override
  public void flush() throws IOException {
    int count = size;
    if (count == 0) {
      return;
    }
    size = 0;
    bytes = values.read(points, count, bytes, ends);
    double valueCost = limit.valueCost();
    for (int i = 0, start = 0; i < count; start = ends[i++]) {
      limit.step(valueCost);
      measure(points[i], docs[i], bytes, start, ends[i] - start);
    }
  }

  /** Measures a value that cannot wait for a batch, and that the caller has therefore fetched. */
  public void measureNow(int point, int doc, BytesRef value) throws IOException {
    limit.step(limit.valueCost());
    measure(point, doc, value.bytes, value.offset, value.length);
  }

  private void measure(int point, int doc, byte[] value, int offset, int length)
      throws IOException {
    double wanted = limit.forDoc(doc);
    double remoteness = measurer.remoteness(value, offset, length, wanted);
    if (remoteness <= wanted) {
      sink.accept(point, doc, remoteness);
      limit.update();
    }
  }
}
