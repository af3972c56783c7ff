package org.lucenemetric.bench.rival;

import com.eatthepath.jvptree.VPTree;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.LongHeap;
import org.apache.lucene.util.NumericUtils;
import org.apache.lucene.util.VectorUtil;

/** Searches for the k nearest of vectors that lie on the heap as plain float arrays. */
public final class VectorRivals {
  private VectorRivals() {}

  /** Returns a scan that computes every distance in full. */
  public static Finder<float[]> flatScan(List<float[]> values, Norm norm, int k) {
    float[][] rows = values.toArray(float[][]::new);
    return query -> {
      Nearest nearest = new Nearest(k);
      for (int doc = 0; doc < rows.length; doc++) {
        nearest.offer(doc, norm.whole(query, rows[doc]));
      }
      return nearest.docs();
    };
  }

  /** Returns a scan for the greatest dot products, which are the nearest of unit vectors. */
  public static Finder<float[]> dotScan(List<float[]> values, int k) {
    float[][] rows = values.toArray(float[][]::new);
    return query -> {
      Nearest nearest = new Nearest(k);
      for (int doc = 0; doc < rows.length; doc++) {
        nearest.offer(doc, -VectorUtil.dotProduct(query, rows[doc]));
      }
      return nearest.docs();
    };
  }

  /** As {@link #dotScan}, with a heap, which is quicker where k is in the hundreds or more. */
  public static Finder<float[]> heapDotScan(List<float[]> values, int k) {
    float[][] rows = values.toArray(float[][]::new);
    return query -> {
      LongHeap best = new LongHeap(k);
      for (int doc = 0; doc < rows.length; doc++) {
        long product = NumericUtils.floatToSortableInt(VectorUtil.dotProduct(query, rows[doc]));
        best.insertWithOverflow(product << Integer.SIZE | doc);
      }
      int[] docs = new int[best.size()];
      for (int rank = docs.length - 1; rank >= 0; rank--) {
        docs[rank] = (int) best.pop();
      }
      return docs;
    };
  }

  /** Returns a scan for the unit vectors whose cosine with the query is at least as given. */
  public static Finder<float[]> cosineScan(List<float[]> values, double minCosine) {
    float[][] rows = values.toArray(float[][]::new);
    return query ->
        IntStream.range(0, rows.length)
            .filter(doc -> VectorUtil.dotProduct(query, rows[doc]) >= minCosine)
            .toArray();
  }

  /** Returns a scan that abandons a sum once it passes the k-th best. */
  public static Finder<float[]> abandoningScan(List<float[]> values, Norm norm, int k) {
    float[][] rows = values.toArray(float[][]::new);
    return query -> {
      Nearest nearest = new Nearest(k);
      for (int doc = 0; doc < rows.length; doc++) {
        nearest.offer(doc, norm.below(query, rows[doc], nearest.limit()));
      }
      return nearest.docs();
    };
  }

  /** Returns jvptree's vantage-point tree under Manhattan distance, with its default settings. */
  public static Finder<float[]> vpTree(List<float[]> values, int k) {
    VPTree<Point, Point> tree =
        new VPTree<>(
            (a, b) -> Norm.L1.whole(a.vector, b.vector),
            IntStream.range(0, values.size()).mapToObj(i -> new Point(i, values.get(i))).toList());
    return query ->
        tree.getNearestNeighbors(new Point(-1, query), k).stream()
            .mapToInt(point -> point.doc)
            .toArray();
  }

  private static final class Point {
    final int doc;
    final float[] vector;

    Point(int doc, float[] vector) {
      this.doc = doc;
      this.vector = vector;
    }
  }
}
