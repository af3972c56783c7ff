package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.lucenemetric.sprawl.internal.store.Prefetcher;

/** Some rows as a query has read them: for each, its digits summed by weight, and its floats. */
final class RowBatch {
  int size;
  int[] sums = new int[0];
  float[] squaredNorms = new float[0];
  float[] rests = new float[0];
  float[] errors = new float[0];

  /** Room for one int of each row. */
  int[] column = new int[0];

  final Weights weights;
  private int[] buffer = new int[0];

  RowBatch(Weights weights) {
    this.weights = weights;
  }

  /** Reads rows that are stored whole, by point. */
  void readRows(IndexInput data, long start, int[] points, int count) throws IOException {
    int words = weights.words;
    int length = words + Quantiser.FLOATS;
    resize(count);
    makeRoomForFloats();
    buffer = ArrayUtil.growNoCopy(buffer, count * length + DigitSums.PADDING);
    int rowBytes = length * Integer.BYTES;
    new Prefetcher(data).fetch(count, row -> start + (long) points[row] * rowBytes, rowBytes);
    for (int row = 0; row < count; row++) {
      data.seek(start + (long) points[row] * rowBytes);
      data.readInts(buffer, row * length, length);
    }
    DigitSums.BEST.sumRows(buffer, length, count, weights, sums);
    for (int row = 0; row < count; row++) {
      int floats = row * length + words;
      squaredNorms[row] = Float.intBitsToFloat(buffer[floats + Quantiser.SQUARED_NORM]);
      rests[row] = Float.intBitsToFloat(buffer[floats + Quantiser.REST]);
      errors[row] = Float.intBitsToFloat(buffer[floats + Quantiser.ERROR]);
    }
  }

  /** Sets the number of rows, and makes room for their sums. */
  void resize(int count) {
    size = count;
    if (sums.length < count) {
      sums = new int[DigitSums.padded(count + count / 8)];
      column = new int[sums.length];
    }
  }

  /** Gives every row an infinite error, so that no limit rules it out, whatever its sum is. */
  void forgetBounds() {
    makeRoomForFloats();
    Arrays.fill(squaredNorms, 0, size, 0);
    Arrays.fill(rests, 0, size, 0);
    Arrays.fill(errors, 0, size, Float.POSITIVE_INFINITY);
  }

  /** Makes room for the floats, which are read only for the rows that reach the last stage. */
  void makeRoomForFloats() {
    if (errors.length < size) {
      int room = ArrayUtil.oversize(size, Float.BYTES);
      squaredNorms = new float[room];
      rests = new float[room];
      errors = new float[room];
    }
  }
}
