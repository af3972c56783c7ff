package org.lucenemetric.sprawl.internal.store.scratch;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;

/**
 * Sorts pairs of non-negative ints in bounded memory, by merging sorted runs. Lucene's {@code
 * OfflineSorter} is made for byte strings, and goes through files however little there is to sort.
 */
public final class PairSorter implements Closeable {

  /** Receives pairs in order of key, then of value. */
  public interface Consumer {
    /** Takes the next pair. */
    void accept(int key, int value) throws IOException;
  }

  private final Scratch scratch;
  private final Spool runs;
  private final int runLength;
  private long[] pairs = new long[0];
  private int buffered;
  private long size;

  /** Creates an empty sorter. */
  public PairSorter(Scratch scratch) {
    this.scratch = scratch;
    this.runs = scratch.newSpool();
    this.runLength = scratch.budget() / (2 * Long.BYTES);
  }

  /** Adds a pair. */
  public void add(int key, int value) throws IOException {
    scratch.poll();
    if (buffered == runLength) {
      spill();
    }
    pairs = ArrayUtil.grow(pairs, buffered + 1);
    pairs[buffered++] = (long) key << 32 | value;
    size++;
  }

  /** Returns the number of pairs added. */
  public long size() {
    return size;
  }

  /** Passes on every pair, in order. Call it once. */
  public void drain(Consumer consumer) throws IOException {
    if (buffered == size) {
      Arrays.sort(pairs, 0, buffered);
      for (int i = 0; i < buffered; i++) {
        emit(pairs[i], consumer);
      }
      return;
    }
    spill();
    pairs = new long[0];
    PriorityQueue<Run> heads = new PriorityQueue<>(Comparator.comparingLong(run -> run.head));
    for (long start = 0; start < size; start += runLength) {
      heads.add(new Run(runs.read(), start, Math.min(runLength, size - start)));
    }
    for (Run run = heads.poll(); run != null; run = heads.poll()) {
      emit(run.head, consumer);
      if (--run.left > 0) {
        run.head = run.in.readLong();
        heads.add(run);
      }
    }
  }

  private void emit(long pair, Consumer consumer) throws IOException {
    scratch.poll();
    consumer.accept((int) (pair >>> 32), (int) pair);
  }

  private void spill() throws IOException {
    Arrays.sort(pairs, 0, buffered);
    for (int i = 0; i < buffered; i++) {
      runs.writeLong(pairs[i]);
    }
    buffered = 0;
  }

  @Override
  public void close() throws IOException {
    runs.close();
  }

  private static final class Run {
    final IndexInput in;
    long left;
    long head;

    Run(IndexInput in, long start, long length) throws IOException {
      in.seek(start * Long.BYTES);
      this.in = in;
      this.left = length;
      this.head = in.readLong();
    }
  }
}
