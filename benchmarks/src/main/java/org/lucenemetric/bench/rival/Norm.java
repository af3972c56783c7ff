package org.lucenemetric.bench.rival;

import org.apache.lucene.util.VectorUtil;

/** Vector kernels in float arithmetic, with four sums so that no addition waits for the last. */
public enum Norm {
  /** Manhattan distance. */
  L1 {
    @Override
    float part(float[] a, float[] b, int from, int to) {
      float s0 = 0;
      float s1 = 0;
      float s2 = 0;
      float s3 = 0;
      int i = from;
      for (; i < to - 3; i += 4) {
        s0 += Math.abs(a[i] - b[i]);
        s1 += Math.abs(a[i + 1] - b[i + 1]);
        s2 += Math.abs(a[i + 2] - b[i + 2]);
        s3 += Math.abs(a[i + 3] - b[i + 3]);
      }
      for (; i < to; i++) {
        s0 += Math.abs(a[i] - b[i]);
      }
      return (s0 + s1) + (s2 + s3);
    }
  },

  /** Squared Euclidean distance, which ranks as the distance does. */
  L2 {
    @Override
    float part(float[] a, float[] b, int from, int to) {
      float s0 = 0;
      float s1 = 0;
      float s2 = 0;
      float s3 = 0;
      int i = from;
      for (; i < to - 3; i += 4) {
        s0 += square(a[i] - b[i]);
        s1 += square(a[i + 1] - b[i + 1]);
        s2 += square(a[i + 2] - b[i + 2]);
        s3 += square(a[i + 3] - b[i + 3]);
      }
      for (; i < to; i++) {
        s0 += square(a[i] - b[i]);
      }
      return (s0 + s1) + (s2 + s3);
    }

    // Lucene's kernel is unrolled likewise, and uses vector instructions where Lucene has them.
    @Override
    float whole(float[] a, float[] b) {
      return VectorUtil.squareDistance(a, b);
    }
  };

  private static final int STRETCH = 64;

  abstract float part(float[] a, float[] b, int from, int to);

  float whole(float[] a, float[] b) {
    return part(a, b, 0, a.length);
  }

  /** Returns the whole sum if that is below the limit, and at least the limit otherwise. */
  float below(float[] a, float[] b, float limit) {
    float sum = 0;
    for (int from = 0; from < a.length && sum < limit; from += STRETCH) {
      sum += part(a, b, from, Math.min(from + STRETCH, a.length));
    }
    return sum;
  }

  private static float square(float x) {
    return x * x;
  }
}
