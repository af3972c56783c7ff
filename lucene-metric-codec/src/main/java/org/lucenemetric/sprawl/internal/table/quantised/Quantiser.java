package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;

/**
 * Turns a position into a row of 4-bit <i>digits</i>, eight to an int, and three floats.
 *
 * <p>A digit stands for {@code origin + step * digit} along one axis. An axis with much variance
 * has several digits in a row, each for what the earlier ones missed, and one with little has none
 * and counts towards the <i>rest</i>: the length along all the axes without digits. A row thus
 * decodes to a point, whose last coordinate is the stored rest; the true position is within the
 * row's <i>error</i> of that point, whatever it is like.
 */
final class Quantiser {
  static final int DIGITS_PER_WORD = 8;
  static final int MAX_DIGIT = 15;

  // The floats that follow a row's digits, and their number.
  static final int SQUARED_NORM = 0;
  static final int REST = 1;
  static final int ERROR = 2;
  static final int FLOATS = 3;

  /**
   * Rounding the squared norm to a float moves a squared distance by 2^-24 of it, and so the
   * distance by at most 2^-12 of the norm. Twice that leaves room for the sums in doubles.
   */
  private static final double NORM_ERROR = 0x1p-11;

  /** Beyond this and its inverse, a square might not fit a float. */
  private static final double HUGE = 0x1p60;

  final int[] axes;

  // These are stored as floats, and hold nothing that a float cannot.
  final double[] origins;
  final double[] steps;

  /** Creates a quantiser whose digits are all to be filled in. */
  Quantiser(int words) {
    this.axes = new int[words * DIGITS_PER_WORD];
    this.origins = new double[axes.length];
    this.steps = new double[axes.length];
  }

  /** Reads what {@link #write} wrote, for positions with so many coordinates. */
  static Quantiser read(IndexInput in, int words, int coordinates) throws IOException {
    Quantiser quantiser = new Quantiser(words);
    in.readInts(quantiser.axes, 0, quantiser.axes.length);
    float[] floats = new float[quantiser.axes.length];
    for (double[] wide : List.of(quantiser.origins, quantiser.steps)) {
      in.readFloats(floats, 0, floats.length);
      for (int i = 0; i < floats.length; i++) {
        wide[i] = floats[i];
      }
    }
    for (int axis : quantiser.axes) {
      if (axis < 0 || axis >= coordinates) {
        throw new CorruptIndexException("a digit cannot be on axis " + axis, in);
      }
    }
    return quantiser;
  }

  void write(DataOutput out) throws IOException {
    for (int axis : axes) {
      out.writeInt(axis);
    }
    for (double[] wide : List.of(origins, steps)) {
      for (double value : wide) {
        out.writeInt(Float.floatToRawIntBits((float) value));
      }
    }
  }

  /** Returns the bytes that {@link #write} takes for so many words. */
  static long bytes(int words) {
    return 3L * Integer.BYTES * DIGITS_PER_WORD * words;
  }

  int words() {
    return axes.length / DIGITS_PER_WORD;
  }

  private boolean startsAxis(int digit) {
    return digit == 0 || digit == axes.length || axes[digit] != axes[digit - 1];
  }

  /** Returns the length of what the axes with digits leave out of a position. */
  double rest(Frame.Position position) {
    double left = position.squaredNorm();
    for (int digit = 0; digit < axes.length; digit++) {
      double coordinate = startsAxis(digit) ? position.coordinates()[axes[digit]] : 0;
      left -= coordinate * coordinate;
    }
    return Math.sqrt(Math.max(0, left));
  }

  /** Returns the row of a position: its words, and then the bits of its floats. */
  int[] encode(Frame.Position position) {
    int[] row = new int[words() + FLOATS];
    double squaredNorm = 0;
    double squaredError = 0;
    double decoded = 0;
    for (int digit = 0; digit < axes.length; digit++) {
      double coordinate = position.coordinates()[axes[digit]];
      double level = Math.rint((coordinate - decoded - origins[digit]) / steps[digit]);
      level = level > MAX_DIGIT ? MAX_DIGIT : level >= 0 ? level : 0; // NaN, if the step is 0
      row[digit / DIGITS_PER_WORD] |= (int) level << (digit % DIGITS_PER_WORD * 4);
      decoded += origins[digit] + steps[digit] * level;
      if (startsAxis(digit + 1)) {
        squaredNorm += decoded * decoded;
        squaredError += (coordinate - decoded) * (coordinate - decoded);
        decoded = 0;
      }
    }
    double rest = rest(position);
    float storedRest = (float) Math.min(HUGE, rest);
    squaredNorm += (double) storedRest * storedRest;
    squaredError += (rest - storedRest) * (rest - storedRest);
    double error =
        Math.sqrt(squaredError) + position.error() + NORM_ERROR * Math.sqrt(squaredNorm) + 1 / HUGE;
    row[words() + SQUARED_NORM] = Float.floatToRawIntBits((float) squaredNorm);
    row[words() + REST] = Float.floatToRawIntBits(storedRest);
    row[words() + ERROR] = Float.floatToRawIntBits(Math.nextUp((float) error));
    return row;
  }
}
