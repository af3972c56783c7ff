package org.lucenemetric.sprawl.internal.measure;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;

/**
 * The target of the greatest dot product with a vector q, among Euclidean vectors x of any length.
 * The remoteness is the product, summed in doubles in the order of the components, and negated.
 *
 * <p>In the paper's terms it is a non-linear ambit with q and the origin as foci, as {@code -2 q.x
 * = d(q, x)^2 - d(0, x)^2 - |q|^2}. So any region or row that bounds distances bounds it too.
 */
final class ProductTarget extends Target {
  /**
   * Each of the three squares, and the product, is off by under 2^-35 of the squares' sum: they are
   * sums of at most 8,190 terms in doubles.
   */
  private static final double SLACK = 0x1p-32;

  private final float[] vector;
  private final double squaredNorm;

  ProductTarget(EncodedMetric metric, byte[] encoded) {
    super(metric, List.of(encoded, new byte[encoded.length]));
    this.vector = new float[encoded.length / Float.BYTES];
    ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(vector);
    this.squaredNorm = dot(encoded, 0);
  }

  private double dot(byte[] bytes, int offset) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += (double) vector[i] * (float) BitUtil.VH_LE_FLOAT.get(bytes, offset + i * Float.BYTES);
    }
    return sum;
  }

  @Override
  public boolean isProduct() {
    return true;
  }

  @Override
  public double minRemoteness(double[] lower, double[] upper) {
    return combine(Math.max(0, lower[0]), upper[1], SLACK);
  }

  @Override
  public double maxRemoteness(double[] lower, double[] upper) {
    return combine(upper[0], Math.max(0, lower[1]), -SLACK);
  }

  private double combine(double fromVector, double fromOrigin, double slack) {
    double subtracted = fromOrigin * fromOrigin + squaredNorm;
    return (fromVector * fromVector * (1 - slack) - subtracted * (1 + slack)) / 2;
  }

  @Override
  int callsPerValue() {
    return 1;
  }

  @Override
  double remoteness(BytesRef value, double[] distances) {
    return 0 - dot(value.bytes, value.offset);
  }

  // Subtracting from 0, unlike negating, never gives -0.0.
  @Override
  Kernel kernel(Kernel[] fromFoci) {
    return (bytes, offset, length, limit) -> 0 - dot(bytes, offset);
  }
}
