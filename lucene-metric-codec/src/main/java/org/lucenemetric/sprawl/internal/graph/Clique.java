package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/** A stored bucket whose points eliminate one another: the radius of a sphere for each pair. */
public final class Clique {
  public final int size;
  public final Priority priority;

  /** How many of the first points are measured before the priority applies. */
  public final int pivots;

  private final IndexInput data;
  private final long start;

  /** Opens a clique in the whole file. */
  public Clique(IndexInput data, long node) throws IOException {
    data.seek(Leaf.body(node));
    this.data = data;
    this.size = NodeRefs.size(node);
    this.priority = readPriority(data);
    this.pivots = Math.min(size, data.readInt());
    this.start = data.getFilePointer();
  }

  /** Writes the body of a clique of the values with the given ords. */
  public static void write(
      IndexOutput data,
      EncodedMetric metric,
      Values values,
      int[] ords,
      Priority priority,
      int pivots)
      throws IOException {
    data.writeInt(priority.id);
    data.writeInt(Math.min(pivots, ords.length));
    for (int from : ords) {
      Kernel kernel = values.kernel(metric, from);
      for (int to : ords) {
        data.writeInt(
            Float.floatToIntBits((float) Math.min(Float.MAX_VALUE, values.distance(kernel, to))));
      }
    }
    data.alignFilePointer(Long.BYTES);
  }

  private static Priority readPriority(IndexInput data) throws IOException {
    int id = data.readInt();
    for (Priority priority : Priority.values()) {
      if (priority.id == id) {
        return priority;
      }
    }
    throw new CorruptIndexException("unknown priority " + id, data);
  }

  /** Reads the distances from one point to all, rounded to floats and capped at the greatest. */
  public void readRadii(int centre, float[] radii) throws IOException {
    data.seek(start + (long) centre * size * Float.BYTES);
    data.readFloats(radii, 0, size);
  }

  /** Returns a lower bound for a point on a sphere whose centre is at the given distance. */
  public static double minDistance(float radius, double toCentre, double absoluteError) {
    double capped = Math.min(Float.MAX_VALUE, toCentre);
    return Math.abs(capped - radius) - slack(capped + radius, absoluteError);
  }

  /** Returns an upper bound for a point on a sphere whose centre is at the given distance. */
  public static double maxDistance(float radius, double toCentre, double absoluteError) {
    return radius == Float.MAX_VALUE
        ? Double.POSITIVE_INFINITY
        : toCentre + radius + slack(toCentre + radius, absoluteError);
  }

  // The spare quarter of the relative slack, and the last term, cover the rounding to a float.
  private static double slack(double sides, double absoluteError) {
    return EncodedMetric.TRIANGLE_SLACK * sides + 3 * absoluteError + Float.MIN_VALUE;
  }
}
