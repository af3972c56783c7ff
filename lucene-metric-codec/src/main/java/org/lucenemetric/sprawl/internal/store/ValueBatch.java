package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * Points whose values are read together. From a point to its offset and its bytes are two cache
 * misses, one waiting for the other; taking each step for many points lets those misses overlap.
 */
public final class ValueBatch {
  private static final int MAX_POINTS = 64;

  private final ValueArray.Reader reader;
  private final int[] points;
  private final long[] starts;
  private final int[] ends;
  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int size;

  /** Creates an empty batch of at least one point, and otherwise of at most so many bytes. */
  public ValueBatch(ValueArray.Reader reader, int maxBytes) {
    int capacity = Math.max(1, Math.min(MAX_POINTS, maxBytes / Math.max(1, reader.maxLength())));
    this.reader = reader;
    this.points = new int[capacity];
    this.starts = new long[capacity];
    this.ends = new int[capacity];
  }

  /** Returns the most points that the batch can hold. */
  public int capacity() {
    return points.length;
  }

  /** Adds a point, and returns whether the batch is now full. */
  public boolean add(int point) {
    points[size++] = point;
    return size == points.length;
  }

  /** Reads the values, and returns their number. They stay valid until the next point is added. */
  public int read() throws IOException {
    int count = size;
    size = 0;
    bytes = reader.readEach(points, count, starts, bytes, ends);
    return count;
  }

  /** Returns one of the points that were read. */
  public int point(int index) {
    return points[index];
  }

  /** Returns the array that holds the values. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns where a value starts in that array. */
  public int offset(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }

  /** Returns the length of a value. */
  public int length(int index) {
    return ends[index] - offset(index);
  }
}
