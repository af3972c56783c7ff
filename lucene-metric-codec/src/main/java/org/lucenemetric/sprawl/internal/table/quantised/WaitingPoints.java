package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;

/** Points that wait to be measured, each with its row's {@link RowBounds#key keys}. */
final class WaitingPoints {
  /** The most estimates that are sorted, to learn how all of them are spread. */
  private static final int MAX_SAMPLE = 256;

  /** The fewest points that each sampled estimate stands for. */
  private static final int MIN_STRIDE = 16;

  /** Stands for a point that has been handed on to be measured. */
  private static final int TAKEN = -1;

  private final Candidates candidates;
  private final Limit limit;
  private final RowBounds keys;
  private int[] points = new int[0];
  private float[] lowerKeys = new float[0];
  private float[] likelyKeys = new float[0];
  private int size;

  WaitingPoints(Candidates candidates, RowBounds keys) {
    this.candidates = candidates;
    this.limit = candidates.limit();
    this.keys = keys;
  }

  int size() {
    return size;
  }

  void add(int point, double lowerKey, double likelyKey) {
    if (size == points.length) {
      int room = Math.max(64, 2 * size);
      points = ArrayUtil.growExact(points, room);
      lowerKeys = ArrayUtil.growExact(lowerKeys, room);
      likelyKeys = ArrayUtil.growExact(likelyKeys, room);
    }
    points[size] = point;
    lowerKeys[size] = Math.nextDown((float) lowerKey);
    likelyKeys[size++] = (float) likelyKey;
  }

  /**
   * Measures the points whose estimates are within the limit, roughly from the least up, so that
   * few are measured that a later one displaces. Sorting them all would cost more than it saves.
   * Instead, each round takes those under a threshold that admits a quarter more than the last.
   */
  void measureLikely() throws IOException {
    int stride = Math.max(MIN_STRIDE, size / MAX_SAMPLE);
    float[] sample = new float[size / stride];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = likelyKeys[i * stride];
    }
    Arrays.sort(sample);
    for (int rank = 0; rank < sample.length && sample[rank] < limitKey(); rank += 1 + rank / 4) {
      measureUpTo(sample[rank]);
    }
    measureUpTo((float) limitKey());
  }

  private void measureUpTo(float threshold) throws IOException {
    for (int i = next(0, threshold); i < size; i = next(i + 1, threshold)) {
      handOn(i);
      points[i] = TAKEN;
      likelyKeys[i] = Float.NaN;
    }
    candidates.flush();
  }

  private double limitKey() {
    return keys.key(limit.get());
  }

  private void handOn(int index) throws IOException {
    if (lowerKeys[index] <= limitKey()) {
      candidates.add(points[index], Double.NEGATIVE_INFINITY);
    }
  }

  private int next(int from, float threshold) {
    for (int i = from; i < size; i++) {
      if (likelyKeys[i] <= threshold) {
        return i;
      }
    }
    return size;
  }

  /** Forgets the points that have been handed on, and those that the limit has since ruled out. */
  void dropRuledOut() {
    double key = limitKey();
    int kept = 0;
    for (int i = 0; i < size; i++) {
      points[kept] = points[i];
      lowerKeys[kept] = lowerKeys[i];
      likelyKeys[kept] = likelyKeys[i];
      kept += points[i] != TAKEN && lowerKeys[i] <= key ? 1 : 0;
    }
    size = kept;
  }

  /** Measures all the points that the limit leaves, in the order in which they came. */
  void measureAll() throws IOException {
    for (int i = 0; i < size; i++) {
      if (points[i] != TAKEN) {
        handOn(i);
      }
    }
    size = 0;
    candidates.flush();
  }
}
