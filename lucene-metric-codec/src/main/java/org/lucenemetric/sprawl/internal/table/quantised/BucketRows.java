package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.lucenemetric.sprawl.internal.store.BulkInput;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.table.Selection;

/**
 * Reads the coarse rows of buckets for one query, stage by stage. A bucket holds a column of ints
 * for each word of digits, a {@link Gate} after the last word of each early stage, and at the end a
 * column for each of the three floats. It is padded to a whole long.
 *
 * <p>Whole columns are read until a gate and the filter leave few rows. From then on the batch is
 * <i>narrowed</i>: it holds only those rows, and only their ints are read.
 */
final class BucketRows {
  /**
   * Narrowing pays if a gate and the filter leave at most this share: single ints cost more than
   * columns.
   */
  private static final double NARROW_SHARE = 1.0 / 16;

  /**
   * Narrowing does not pay if more than this share pass the gate: the filter is asked about each.
   */
  private static final double PASSING_SHARE = 1.0 / 3;

  /** So many rows are tested first, to tell whether a gate is worth reading. */
  private static final int SAMPLE = 64;

  /**
   * In a file that is not mapped, looking into one point costs as much as reading so many bytes in
   * order. Columns are read whole there, so the last few rows are not worth another stage.
   */
  private static final int SCATTERED_READ_BYTES = 2048;

  /** Wants every row. */
  static final IntPredicate ALL = row -> true;

  private final RowBounds bounds;
  private final RowBatch batch;
  private final IndexInput data;
  private final RandomAccessInput ints;
  private final boolean inMemory;

  /** If the batch is narrowed, which of the bucket's rows it holds. */
  private int[] kept = new int[0];

  private boolean narrowed;
  private int count;

  /** Where the next column starts. */
  private long position;

  /** Takes the whole file, which belongs to this thread. */
  BucketRows(RowBounds bounds, IndexInput data) throws IOException {
    this.bounds = bounds;
    this.batch = bounds.rows;
    this.data = data;
    this.ints = Inputs.randomAccess(data);
    this.inMemory = Inputs.isInMemory(data);
  }

  /** Writes rows that the quantiser has encoded. */
  static void write(DataOutput out, Quantiser quantiser, int[][] rows) throws IOException {
    int words = quantiser.words();
    int gates = quantiser.stages() - 1;
    for (int word = 0, stage = 0; word < words + Quantiser.FLOATS; word++) {
      for (int[] row : rows) {
        out.writeInt(row[word]);
      }
      if (stage < gates && word + 1 == quantiser.endOf(stage)) {
        Gate.write(out, rows, quantiser.floatsOf(stage++));
      }
    }
    if (rows.length * (words + Quantiser.FLOATS + gates) % 2 == 1) {
      out.writeInt(0);
    }
  }

  /** Returns the bounds of the batch's rows. */
  RowBounds bounds() {
    return bounds;
  }

  /** Returns which of the bucket's rows is at an index of the batch. */
  int row(int index) {
    return narrowed ? kept[index] : index;
  }

  /** Adds the rows of a bucket that may be within the limit to a selection. */
  void select(long start, int rows, double limit, Selection selection) throws IOException {
    read(start, rows, limit, ALL);
    bounds.aim(limit);
    for (int i = bounds.next(0); i < batch.size; i = bounds.next(i + 1)) {
      double lower = bounds.lower(i);
      if (lower <= limit) {
        selection.add(row(i), lower, bounds.upper(i));
      }
    }
  }

  /**
   * Fills the batch with a bucket's rows, but for some that are beyond the limit or not wanted.
   * Nearly all of a search's time is spent here.
   */
  void read(long start, int rows, double limit, IntPredicate wanted) throws IOException {
    position = start;
    count = rows;
    narrowed = false;
    batch.resize(count);
    Arrays.fill(batch.sums, 0, count, 0);
    Quantiser quantiser = bounds.quantiser;
    for (int stage = 0, word = 0; stage < quantiser.stages(); stage++) {
      int end = quantiser.endOf(stage);
      boolean gated = stage < quantiser.stages() - 1;
      long bytes = columnBytes(end - word + (gated ? 1 : Quantiser.FLOATS));
      if (narrowed && !inMemory && (long) batch.size * SCATTERED_READ_BYTES < bytes) {
        batch.forgetBounds();
        return;
      }
      // Until the batch is narrowed, most gates are only sampled.
      long spared = gated && !narrowed ? Math.max(0, count - SAMPLE) * (long) Integer.BYTES : 0;
      BulkInput.announce(data, position, bytes + (gated ? Gate.HEADER_BYTES : 0) - spared);
      addWords(word, end);
      word = end;
      if (gated) {
        passGate(stage, limit, wanted);
      }
      if (batch.size == 0) {
        return;
      }
    }
    batch.makeRoomForFloats();
    readFloats(batch.squaredNorms);
    readFloats(batch.rests);
    readFloats(batch.errors);
  }

  private long columnBytes(int columns) {
    return (long) columns * count * Integer.BYTES;
  }

  private void addWords(int from, int to) throws IOException {
    if (!narrowed) {
      DigitSums.BEST.addStage(data, position, from, to, batch);
      position += columnBytes(to - from);
      return;
    }
    for (int word = from; word < to; word++) {
      readColumn();
      // Short runs would teach the JIT that the loop over whole columns is not worth vectorising.
      bounds.weights.addTo(batch.sums, batch.column, batch.size, word);
    }
  }

  private void passGate(int stage, double limit, IntPredicate wanted) throws IOException {
    data.seek(position);
    Gate gate = new Gate(data);
    position += Gate.HEADER_BYTES;
    if (!gate.aim(bounds.condition(stage, limit, gate)) || !(narrowed || leavesFew(gate, wanted))) {
      position += columnBytes(1);
      return;
    }
    BulkInput.announce(data, position, columnBytes(1));
    readColumn();
    int[] sums = batch.sums;
    int size = 0;
    if (narrowed) {
      for (int i = 0; i < batch.size; i++) {
        int sum = sums[i];
        kept[size] = kept[i];
        sums[size] = sum;
        size += gate.passes(sum, batch.column[i]) ? 1 : 0;
      }
    } else {
      kept = ArrayUtil.growNoCopy(kept, count);
      int passing = gate.listPassing(sums, batch.column, count, kept);
      for (int i = 0; i < passing; i++) {
        int row = kept[i];
        kept[size] = row;
        sums[size] = sums[row];
        size += wanted.test(row) ? 1 : 0;
      }
    }
    narrowed = true;
    batch.size = size;
  }

  private boolean leavesFew(Gate gate, IntPredicate wanted) throws IOException {
    int sampled = Math.min(SAMPLE, count);
    data.readInts(batch.column, 0, sampled);
    for (int row = 0, passing = 0, left = 0; row < sampled; row++) {
      if (gate.passes(batch.sums[row], batch.column[row])) {
        passing++;
        left += wanted.test(row) ? 1 : 0;
        if (left > NARROW_SHARE * sampled || passing > PASSING_SHARE * sampled) {
          return false;
        }
      }
    }
    return true;
  }

  private void readFloats(float[] floats) throws IOException {
    if (narrowed) {
      readColumn();
      for (int i = 0; i < batch.size; i++) {
        floats[i] = Float.intBitsToFloat(batch.column[i]);
      }
    } else {
      data.seek(position);
      data.readFloats(floats, 0, count);
      position += columnBytes(1);
    }
  }

  /** Reads the next column's ints for the rows of the batch. */
  private void readColumn() throws IOException {
    if (narrowed && inMemory) {
      gather(ints, position, kept, batch.size, batch.column);
    } else {
      data.seek(position);
      data.readInts(batch.column, 0, count);
      for (int i = 0; narrowed && i < batch.size; i++) {
        batch.column[i] = batch.column[kept[i]];
      }
    }
    position += columnBytes(1);
  }

  private static void gather(RandomAccessInput in, long start, int[] rows, int size, int[] out)
      throws IOException {
    for (int i = 0; i < size; i++) {
      out[i] = in.readInt(start + (long) rows[i] * Integer.BYTES);
    }
  }
}
