package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.sprawl.internal.table.Table;

/**
 * The test that follows each early stage of a bucket's rows. A row that fails it is beyond the
 * limit, so its later stages need not be read.
 *
 * <p>The test needs three numbers of the row as far as that stage: its rest, its error, and its
 * <i>power</i>, which is its squared norm less its squared error. They share one int, each as a
 * count of steps and rounded towards passing, so that testing a row costs no more than summing one
 * more word of digits. Four floats stand before a bucket's column of such ints: the least power,
 * and the steps of the power, the rest and the error.
 */
final class Gate {
  static final int HEADER_BYTES = 4 * Float.BYTES;

  // From the lowest bit up, an int holds the rest, the error and the power.
  private static final int ERROR_SHIFT = 11;
  private static final int POWER_SHIFT = 20;
  private static final int MAX_REST = (1 << ERROR_SHIFT) - 1;
  private static final int MAX_ERROR = (1 << (POWER_SHIFT - ERROR_SHIFT)) - 1;
  private static final int MAX_POWER = (1 << (Integer.SIZE - POWER_SHIFT)) - 1;

  /** The most that the three numbers may add to a score. The shifted sum adds no more. */
  private static final double MAX_TERMS = 0x1p28;

  /** Above the magnitude of every score, yet so low that its difference from one fits an int. */
  private static final int MAX_SCORE = 1 << 30;

  /** The marks of rows that all fail. */
  private static final int[] NONE_PASS = new int[Table.MAX_BUCKET_SIZE];

  /**
   * What every row within a limit satisfies: {@code unit * sum + perRest * rest + perError * error
   * - perPower * power >= least}, where the sum is that of its digits by {@link Weights}. No factor
   * is negative.
   */
  record Condition(double unit, double perRest, double perError, double perPower, double least) {}

  private final double minPower;
  private final double powerStep;
  private final double restStep;
  private final double errorStep;

  // The condition in ints, counted in units of 2^shift times the unit of the sums.
  private int shift;
  private int perRest;
  private int perError;
  private int perPower;
  private int least;

  /** Reads the floats that stand before a column. */
  Gate(DataInput in) throws IOException {
    float[] header = new float[HEADER_BYTES / Float.BYTES];
    in.readFloats(header, 0, header.length);
    this.minPower = header[0];
    this.powerStep = header[1];
    this.restStep = header[2];
    this.errorStep = header[3];
  }

  /** Writes the gate of a stage, whose floats start at the given index of each row. */
  static void write(DataOutput out, int[][] rows, int floats) throws IOException {
    double[] rests = column(rows, floats + Quantiser.REST);
    double[] errors = column(rows, floats + Quantiser.ERROR);
    double[] powers = column(rows, floats + Quantiser.SQUARED_NORM);
    Arrays.setAll(powers, row -> powers[row] - errors[row] * errors[row]);
    float minPower = Math.nextDown((float) Arrays.stream(powers).min().orElseThrow());
    Arrays.setAll(powers, row -> powers[row] - minPower);
    float powerStep = step(powers, MAX_POWER);
    float restStep = step(rests, MAX_REST);
    float errorStep = step(errors, MAX_ERROR);
    for (float header : new float[] {minPower, powerStep, restStep, errorStep}) {
      out.writeInt(Float.floatToIntBits(header));
    }
    for (int row = 0; row < rows.length; row++) {
      out.writeInt(
          (int) Math.ceil(rests[row] / restStep)
              | (int) Math.ceil(errors[row] / errorStep) << ERROR_SHIFT
              | (int) Math.floor(powers[row] / powerStep) << POWER_SHIFT);
    }
  }

  private static double[] column(int[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> Float.intBitsToFloat(row[index])).toArray();
  }

  /** Returns a positive step of which no value is more than the given number. */
  private static float step(double[] values, int maxSteps) {
    return Math.nextUp((float) (Arrays.stream(values).max().orElseThrow() / maxSteps));
  }

  /** Returns a number that no row's squared norm exceeds. */
  double maxSquaredNorm() {
    double maxError = MAX_ERROR * errorStep;
    // With |minPower| no term is negative, so the sum cannot lose precision by cancellation.
    return Math.abs(minPower) + MAX_POWER * powerStep + maxError * maxError;
  }

  /**
   * Prepares to test rows for a condition. Returns false if ints cannot express it, as when an
   * outlier has made a step infinite; the gate must then not be used.
   */
  boolean aim(Condition condition) {
    double rest = condition.perRest * restStep;
    double error = condition.perError * errorStep;
    double power = condition.perPower * powerStep;
    double terms = rest * MAX_REST + error * MAX_ERROR + power * MAX_POWER;
    double wanted = condition.least + condition.perPower * minPower;
    shift = Math.max(2, Math.getExponent(terms / condition.unit / MAX_TERMS) + 1);
    if (shift >= Integer.SIZE || !Double.isFinite(wanted)) {
      return false; // if 'terms' is infinite or NaN, its exponent of 1024 makes the shift too great
    }
    double worth = Math.scalb(condition.unit, shift);
    perRest = (int) Math.ceil(rest / worth);
    perError = (int) Math.ceil(error / worth);
    perPower = (int) Math.floor(power / worth);
    // Shifting a sum loses under one unit, and the roundings in doubles far under one more, apart
    // from those of the two terms of 'wanted'.
    double rounding = 0x1p-48 * (Math.abs(condition.least) + Math.abs(wanted));
    double steps = Math.floor((wanted - rounding) / worth) - 2;
    least = (int) Math.max(-MAX_SCORE, Math.min(MAX_SCORE, steps));
    return true;
  }

  /** Returns whether a row passes, given the sum of its digits and its int of the gate's column. */
  boolean passes(int sum, int packed) {
    return score(sum, packed, shift, perRest, perError, perPower) >= least;
  }

  /** Lists the rows that pass, and returns their number. It overwrites the column. */
  int listPassing(int[] sums, int[] column, int count, int[] passing) {
    markPassing(sums, column, count, shift, perRest, perError, perPower, least - 1);
    int size = 0;
    for (int row = 0; ; row++) {
      // The JIT vectorises no search in a loop, but this call is an intrinsic that does.
      int failing = Arrays.mismatch(column, row, count, NONE_PASS, row, count);
      if (failing < 0) {
        return size;
      }
      row += failing;
      passing[size++] = row;
    }
  }

  /**
   * Sets each int of the column to 1 if its row scores above {@code most}, and else to 0. The loop
   * has no branch, so that the JIT vectorises it.
   */
  private static void markPassing(
      int[] sums, int[] column, int count, int shift, int rest, int error, int power, int most) {
    for (int row = 0; row < count; row++) {
      column[row] = (most - score(sums[row], column[row], shift, rest, error, power)) >>> 31;
    }
  }

  private static int score(int sum, int packed, int shift, int rest, int error, int power) {
    return (sum >> shift)
        + (packed & MAX_REST) * rest
        + (packed >>> ERROR_SHIFT & MAX_ERROR) * error
        - (packed >>> POWER_SHIFT) * power;
  }
}
