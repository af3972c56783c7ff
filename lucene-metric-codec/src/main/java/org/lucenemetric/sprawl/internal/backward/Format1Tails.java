package org.lucenemetric.sprawl.internal.backward;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/**
 * The further coordinates that format version 1 stored for long vectors. After the 16 lead columns
 * of a bucket come the first <i>tail</i> of every row, then the second, and so on. A tail is the
 * positions along 31 more axes, and then the length of what is still left out, the residual.
 */
public final class Format1Tails {
  /** The number of floats in a tail. */
  public static final int LENGTH = 32;

  private final IndexInput data;
  private final float[] tail = new float[LENGTH];

  /** Takes the whole file, which it moves. */
  public Format1Tails(IndexInput data) {
    this.data = data;
  }

  /**
   * Replaces the term of the last residual in a row's sum of squared differences by the terms of
   * the tail that starts at a column. The exact sum cannot fall by this, so the subtraction loses
   * no relative precision.
   *
   * @param position where the bucket's rows start, of which there are {@code count}
   * @param query the query's row, at least to the end of this tail
   * @param sums each row's sum so far, which is updated
   * @param residuals each row's last residual, which is updated
   */
  public void add(
      long position, int count, int column, int row, float[] query, float[] sums, float[] residuals)
      throws IOException {
    data.seek(position + ((long) column * count + (long) row * LENGTH) * Float.BYTES);
    data.readFloats(tail, 0, LENGTH);
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    for (int i = 0; i < LENGTH; i += 4) {
      float d0 = tail[i] - query[column + i];
      float d1 = tail[i + 1] - query[column + i + 1];
      float d2 = tail[i + 2] - query[column + i + 2];
      float d3 = tail[i + 3] - query[column + i + 3];
      s0 += d0 * d0;
      s1 += d1 * d1;
      s2 += d2 * d2;
      s3 += d3 * d3;
    }
    float replaced = residuals[row] - query[column - 1];
    sums[row] = Math.max(0, sums[row] - replaced * replaced) + (s0 + s1) + (s2 + s3);
    residuals[row] = tail[LENGTH - 1];
  }
}
