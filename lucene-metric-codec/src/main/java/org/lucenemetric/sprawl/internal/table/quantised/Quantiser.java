package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;

/**
 * Turns a position into a row of 4-bit <i>digits</i>, eight to an int, and three floats.
 *
 * <p>A digit stands for {@code origin + step * digit} along one axis. An axis with much variance
 * has several digits, each for what the earlier ones missed, and one with little has none and
 * counts towards the <i>rest</i>: the length along all the axes without digits. A row thus decodes
 * to a point, whose last coordinate is the stored rest; the true position is within the row's
 * <i>error</i> of that point, whatever it is like.
 *
 * <p>The first words of a row are themselves a shorter row of the same position. A row may be cut
 * into such <i>stages</i>, each with three floats for all the words up to its end.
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

  /** The square of a number above this, or below its inverse, might not fit a float. */
  private static final double HUGE = 0x1p60;

  final int[] axes;

  // These are stored as floats, and hold nothing that a float cannot.
  final double[] origins;
  final double[] steps;

  /** For each stage, the number of words up to its end. */
  private final int[] stageEnds;

  /** The axes that have digits, in the order of their first digits. */
  private final int[] usedAxes;

  /** For each stage, how many of those have a digit by its end. */
  private final int[] usedCounts;

  /** Takes each digit's axis, origin and step, and the ends of all stages but the last. */
  Quantiser(int[] axes, double[] origins, double[] steps, List<Integer> earlyEnds) {
    this.axes = axes;
    this.origins = origins;
    this.steps = steps;
    this.stageEnds = new int[earlyEnds.size() + 1];
    Arrays.setAll(stageEnds, stage -> stage < earlyEnds.size() ? earlyEnds.get(stage) : words());
    this.usedAxes = new int[axes.length];
    this.usedCounts = new int[stageEnds.length];
    BitSet seen = new BitSet();
    for (int stage = 0, digit = 0, used = 0; stage < stageEnds.length; stage++) {
      for (; digit < stageEnds[stage] * DIGITS_PER_WORD; digit++) {
        if (!seen.get(axes[digit])) {
          seen.set(axes[digit]);
          usedAxes[used++] = axes[digit];
        }
      }
      usedCounts[stage] = used;
    }
  }

  /** Reads what {@link #write} wrote, for positions with so many coordinates. */
  static Quantiser read(IndexInput in, int words, List<Integer> earlyEnds, int coordinates)
      throws IOException {
    int[] axes = new int[words * DIGITS_PER_WORD];
    in.readInts(axes, 0, axes.length);
    for (int axis : axes) {
      if (axis < 0 || axis >= coordinates) {
        throw new CorruptIndexException("a digit cannot be on axis " + axis, in);
      }
    }
    return new Quantiser(axes, readFloats(in, axes.length), readFloats(in, axes.length), earlyEnds);
  }

  private static double[] readFloats(IndexInput in, int count) throws IOException {
    float[] floats = new float[count];
    in.readFloats(floats, 0, count);
    double[] wide = new double[count];
    for (int i = 0; i < count; i++) {
      wide[i] = floats[i];
    }
    return wide;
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

  int stages() {
    return stageEnds.length;
  }

  /** Returns the number of words up to the end of a stage. */
  int endOf(int stage) {
    return stageEnds[stage];
  }

  /** Returns where a stage's floats start in an encoded row. The last stage's come first. */
  int floatsOf(int stage) {
    return words() + FLOATS * (stages() - 1 - stage);
  }

  /** Returns, for each stage, the length of what the axes with digits leave out of a position. */
  double[] rests(Frame.Position position) {
    double[] rests = new double[stages()];
    double left = position.squaredNorm();
    for (int stage = 0, used = 0; stage < rests.length; stage++) {
      for (; used < usedCounts[stage]; used++) {
        double coordinate = position.coordinates()[usedAxes[used]];
        left -= coordinate * coordinate;
      }
      rests[stage] = Math.sqrt(Math.max(0, left));
    }
    return rests;
  }

  /** Returns the row of a position: its words, and then the bits of each stage's floats. */
  int[] encode(Frame.Position position) {
    int[] row = new int[words() + FLOATS * stages()];
    double[] coordinates = position.coordinates();
    double[] decoded = new double[coordinates.length];
    double[] rests = rests(position);
    for (int stage = 0, digit = 0; stage < stages(); stage++) {
      for (; digit < stageEnds[stage] * DIGITS_PER_WORD; digit++) {
        int axis = axes[digit];
        double exact = (coordinates[axis] - decoded[axis] - origins[digit]) / steps[digit];
        // If the step is 0, this may cast NaN, which gives 0.
        int level = Math.max(0, Math.min(MAX_DIGIT, (int) (exact + 0.5)));
        row[digit / DIGITS_PER_WORD] |= level << (digit % DIGITS_PER_WORD * 4);
        decoded[axis] += origins[digit] + steps[digit] * level;
      }
      encodeFloats(position, decoded, rests[stage], stage, row);
    }
    return row;
  }

  private void encodeFloats(
      Frame.Position position, double[] decoded, double rest, int stage, int[] row) {
    float storedRest = (float) Math.min(HUGE, rest);
    double squaredNorm = (double) storedRest * storedRest;
    double squaredError = (rest - storedRest) * (rest - storedRest);
    for (int used = 0; used < usedCounts[stage]; used++) {
      int axis = usedAxes[used];
      double missed = position.coordinates()[axis] - decoded[axis];
      squaredNorm += decoded[axis] * decoded[axis];
      squaredError += missed * missed;
    }
    double error =
        Math.sqrt(squaredError) + position.error() + NORM_ERROR * Math.sqrt(squaredNorm) + 1 / HUGE;
    int floats = floatsOf(stage);
    row[floats + SQUARED_NORM] = Float.floatToRawIntBits((float) squaredNorm);
    row[floats + REST] = Float.floatToRawIntBits(storedRest);
    row[floats + ERROR] = Float.floatToRawIntBits(Math.nextUp((float) error));
  }
}
