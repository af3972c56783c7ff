package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;

/** Some rows as a query has read them: for each, its digits summed by weight, and its floats. */
final class RowBatch {
  int[] sums = new int[0];
  float[] squaredNorms = new float[0];
  float[] rests = new float[0];
  float[] errors = new float[0];

  private final int[] weights;
  private final int words;
  private int[] buffer = new int[0];

  RowBatch(Weights weights) {
    this.weights = weights.packed;
    this.words = weights.packed.length / Weights.INTS_PER_WORD;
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

  /** Reads rows that are stored whole, by point. All are fetched first, so cache misses overlap. */
  void readRows(IndexInput data, long start, int[] points, int count) throws IOException {
    int length = words + Quantiser.FLOATS;
    makeRoom(count);
    buffer = ArrayUtil.growNoCopy(buffer, count * length);
    for (int row = 0; row < count; row++) {
      data.seek(start + (long) points[row] * length * Integer.BYTES);
      data.readInts(buffer, row * length, length);
    }
    for (int row = 0; row < count; row++) {
      int floats = row * length + words;
      sums[row] = 0;
      squaredNorms[row] = Float.intBitsToFloat(buffer[floats + Quantiser.SQUARED_NORM]);
      rests[row] = Float.intBitsToFloat(buffer[floats + Quantiser.REST]);
      errors[row] = Float.intBitsToFloat(buffer[floats + Quantiser.ERROR]);
    }
    for (int word = 0; word < words; word++) {
      addWord(word, length, count);
    }
  }

  private void addWord(int word, int length, int count) {
    int at = word * Weights.INTS_PER_WORD;
    int m0 = weights[at];
    int m1 = weights[at + 1];
    int m2 = weights[at + 2];
    int m3 = weights[at + 3];
    int shift = weights[at + 4];
    for (int row = 0, index = word; row < count; row++, index += length) {
      int digits = buffer[index];
      sums[row] += Weights.sum(digits, m0, m1, shift) + Weights.sum(digits >>> 8, m2, m3, shift);
    }
  }

  private void makeRoom(int count) {
    if (sums.length < count) {
      int room = (count + count / 8 + DigitSums.PADDING) & -DigitSums.PADDING;
      sums = new int[room];
      squaredNorms = new float[room];
      rests = new float[room];
      errors = new float[room];
    }
  }
}
