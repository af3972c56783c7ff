package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.lucenemetric.sprawl.internal.store.Prefetcher;

/** Some rows as a query has read them: for each, its digits summed by weight, and its floats. */
final class RowBatch {
  int[] sums = new int[0];
  float[] squaredNorms = new float[0];
  float[] rests = new float[0];
  float[] errors = new float[0];

  private final Weights weights;
  private final int words;
  private int[] buffer = new int[0];

  RowBatch(Weights weights) {
    this.weights = weights;
    this.words = weights.words;
  }

  /** Writes rows as a bucket holds them: column by column, padded to a whole long. */
  static void writeColumns(DataOutput out, int[][] rows) throws IOException {
    for (int column = 0; column < rows[0].length; column++) {
      for (int[] row : rows) {
        out.writeInt(row[column]);
      }
    }
    if (rows.length * rows[0].length % 2 == 1) {
      out.writeInt(0);
    }
  }

  /** Reads the rows of a bucket. Nearly all of a search's time is spent here. */
  void readColumns(IndexInput data, long position, int count) throws IOException {
    makeRoom(count);
    buffer = ArrayUtil.growNoCopy(buffer, sums.length);
    Arrays.fill(sums, 0, count, 0);
    data.seek(position);
    for (int word = 0; word < words; word++) {
      data.readInts(buffer, 0, count);
      DigitSums.BEST.addColumn(buffer, count, weights, word, sums);
    }
    data.readFloats(squaredNorms, 0, count);
    data.readFloats(rests, 0, count);
    data.readFloats(errors, 0, count);
  }

  /** Reads rows that are stored whole, by point. */
  void readRows(IndexInput data, long start, int[] points, int count) throws IOException {
    int length = words + Quantiser.FLOATS;
    makeRoom(count);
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

  private void makeRoom(int count) {
    if (sums.length < count) {
      int room = DigitSums.padded(count + count / 8);
      sums = new int[room];
      squaredNorms = new float[room];
      rests = new float[room];
      errors = new float[room];
    }
  }
}
