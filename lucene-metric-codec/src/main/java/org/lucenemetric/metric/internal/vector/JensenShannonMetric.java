package org.lucenemetric.metric.internal.vector;

import java.util.stream.IntStream;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.Kernel;

/**
 * The root of the base-2 Jensen-Shannon divergence between histograms scaled to sum 1.
 *
 * <p>Masses p and q with t = (p - q) / (p + q) add (p + q) g(t) / (4 ln 2) to the divergence, where
 * g(t) = (1 + t) ln(1 + t) + (1 - t) ln(1 - t), the sum over k of t^2k / (k (2k - 1)). The series
 * keeps the digits that the logarithms would cancel, and its first terms are a cheap lower bound.
 *
 * <p>The embedding is the square roots of the masses. Term by term, the divergence is between 1 and
 * 1 / ln 2 times half the squared chord, the extremes being at t = 1 and t = 0.
 */
public final class JensenShannonMetric extends VectorMetric {
  private static final double LN_2 = StrictMath.log(2);

  /**
   * For |t| up to this, the terms after those in {@link #SERIES} are too small to change a double.
   */
  private static final double SERIES_RANGE = 0.25;

  private static final double[] SERIES =
      IntStream.rangeClosed(1, 12).mapToDouble(k -> 1.0 / (k * (2 * k - 1))).toArray();

  /** The number of terms of the series in the lower bound that is tried first. */
  private static final int FILTER_TERMS = 4;

  /** Creates the metric for vectors of so many components. */
  public JensenShannonMetric(int dimensions) {
    super("jensen-shannon", dimensions);
  }

  @Override
  void check(float[] value) {
    for (int i = 0; i < value.length; i++) {
      if (value[i] < 0) {
        throw invalid("components must not be negative, but component " + i + " is " + value[i]);
      }
    }
    checkNotZero(value);
  }

  @Override
  public double absoluteError() {
    return scalingError();
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    double[] from = scale(bytes, offset, inverseTotal(bytes, offset), new double[dimensions]);
    return (to, at, size, limit) -> {
      double factor = inverseTotal(to, at);
      if (limit < 1 && isBeyond(from, to, at, factor, limit)) {
        return BEYOND;
      }
      double sum = 0;
      for (int i = 0; i < from.length; i++) {
        sum += term(from[i], component(to, at, i) * factor);
      }
      return Math.min(1, Math.sqrt(sum / (4 * LN_2)));
    };
  }

  private static boolean isBeyond(double[] from, byte[] to, int at, double factor, double limit) {
    double maxSum = limit * limit * (4 * LN_2 * (1 + SUM_ERROR));
    double sum = 0;
    for (int i = 0; i < from.length && sum <= maxSum; i++) {
      sum += series(from[i], component(to, at, i) * factor, FILTER_TERMS);
    }
    return sum > maxSum;
  }

  /** Returns (p + q) g(t). */
  private static double term(double p, double q) {
    double mass = p + q;
    if (Math.abs(p - q) <= SERIES_RANGE * mass) {
      return series(p, q, SERIES.length);
    }
    return 2 * (entropy(p, mass) + entropy(q, mass));
  }

  private static double entropy(double part, double mass) {
    return part == 0 ? 0 : part * (part == mass ? LN_2 : StrictMath.log(2 * part / mass));
  }

  private static double series(double p, double q, int terms) {
    if (p == q) {
      return 0;
    }
    double t = (p - q) / (p + q);
    double sum = 0;
    for (int k = terms - 1; k >= 0; k--) {
      sum = sum * (t * t) + SERIES[k];
    }
    return (p - q) * t * sum;
  }

  private double inverseTotal(byte[] bytes, int offset) {
    double total = 0;
    for (int i = 0; i < dimensions; i++) {
      total += component(bytes, offset, i);
    }
    return 1 / total;
  }

  @Override
  public Embedding embedding() {
    return new LinearEmbedding(dimensions, Math.sqrt(0.5), Math.sqrt(0.5 / LN_2), scalingError()) {
      @Override
      public void embed(byte[] bytes, int offset, int length, double[] coordinates) {
        double factor = inverseTotal(bytes, offset);
        for (int i = 0; i < dimensions(); i++) {
          coordinates[i] = Math.sqrt(component(bytes, offset, i) * factor);
        }
      }
    };
  }
}
