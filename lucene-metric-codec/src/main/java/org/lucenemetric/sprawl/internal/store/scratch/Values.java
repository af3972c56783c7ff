package org.lucenemetric.sprawl.internal.store.scratch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.apache.lucene.util.packed.PackedInts;
import org.apache.lucene.util.packed.PackedLongValues;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.MetricFailure;

/** The distinct values that a build indexes, by ord, held in scratch space. One thread only. */
public final class Values {
  private final Scratch scratch;
  private final IndexInput in;
  private final PackedLongValues offsets;
  private final BytesRef value;

  /** Copies the values, each without its first {@code skip} bytes. */
  public Values(Scratch scratch, BytesRefIterator source, int skip) throws IOException {
    Spool spool = scratch.newSpool();
    PackedLongValues.Builder starts = PackedLongValues.monotonicBuilder(PackedInts.COMPACT);
    int maxLength = 0;
    for (BytesRef next = source.next(); next != null; next = source.next()) {
      scratch.poll();
      starts.add(spool.length());
      spool.writeBytes(next.bytes, next.offset + skip, next.length - skip);
      maxLength = Math.max(maxLength, next.length - skip);
    }
    this.scratch = scratch;
    this.offsets = starts.add(spool.length()).build();
    this.in = spool.read();
    this.value = new BytesRef(maxLength);
  }

  /**
   * Returns the image of each value, by the same ords; or these values, if each is its own image.
   * Images are in no order, and need not be distinct.
   */
  public Values images(Bound.ImageMap map) throws IOException {
    int unchanged = 0;
    while (unchanged < size() && image(map, unchanged).equals(get(unchanged))) {
      unchanged++;
    }
    PrimitiveIterator.OfInt ords = IntStream.range(0, size()).iterator();
    return unchanged == size()
        ? this
        : new Values(scratch, () -> ords.hasNext() ? image(map, ords.nextInt()) : null, 0);
  }

  private BytesRef image(Bound.ImageMap map, int ord) throws IOException {
    BytesRef from = get(ord);
    return new BytesRef(map.imageOf(from.bytes, from.offset, from.length));
  }

  /** Returns the scratch space of the build. */
  public Scratch scratch() {
    return scratch;
  }

  /** Returns the number of values. */
  public int size() {
    return Math.toIntExact(offsets.size() - 1);
  }

  /** Returns the length of the longest value. */
  public int maxLength() {
    return value.bytes.length;
  }

  /** Returns the mean length of the values, rounded down. */
  public int meanLength() {
    return (int) (offsets.get(size()) / Math.max(1, size()));
  }

  /** Returns the length of a value. */
  public int length(int ord) {
    return (int) (offsets.get(ord + 1L) - offsets.get(ord));
  }

  /** Returns a value, in a buffer that the next call reuses. Also polls for an aborted merge. */
  public BytesRef get(int ord) throws IOException {
    scratch.poll();
    long offset = offsets.get(ord);
    value.length = (int) (offsets.get(ord + 1L) - offset);
    in.seek(offset);
    in.readBytes(value.bytes, 0, value.length);
    return value;
  }

  /** Returns a kernel that measures from a value, and whose distances are all finite. */
  public Kernel kernel(EncodedMetric metric, int ord) throws IOException {
    BytesRef from = get(ord);
    Kernel kernel = metric.kernel(from.bytes, from.offset, from.length);
    return (bytes, offset, length, limit) -> {
      double distance = kernel.distance(bytes, offset, length, Double.POSITIVE_INFINITY);
      if (distance == Double.POSITIVE_INFINITY) {
        throw new MetricFailure(metric.name(), "returned infinity, which no region can hold", null);
      }
      return distance;
    };
  }

  /** Returns the exact distance from a kernel's value to another. */
  public double distance(Kernel from, int ord) throws IOException {
    BytesRef to = get(ord);
    return from.distance(to.bytes, to.offset, to.length, Double.POSITIVE_INFINITY);
  }

  /**
   * Cuts the ords into at most {@code count} equal runs, and returns a random ord of each, in
   * order.
   */
  public int[] sampleOrds(int count, Random random) {
    int[] ords = new int[Math.min(count, size())];
    for (int i = 0; i < ords.length; i++) {
      int from = (int) ((long) i * size() / ords.length);
      int to = (int) ((i + 1L) * size() / ords.length);
      ords[i] = from + random.nextInt(to - from);
    }
    return ords;
  }

  /** Returns copies of up to {@code count} values, always the same ones, in about 4 MB at most. */
  public List<byte[]> sample(int count) throws IOException {
    List<byte[]> sample = new ArrayList<>();
    // The sampled values may be longer than the mean, so allow an eighth of the way to the longest.
    int affordable = (4 << 20) / Math.max(1, (maxLength() + 7 * meanLength()) / 8);
    for (int ord : sampleOrds(Math.min(count, affordable), new Random(size()))) {
      BytesRef next = get(ord);
      sample.add(ArrayUtil.copyOfSubArray(next.bytes, 0, next.length));
    }
    return sample;
  }
}
