package org.lucenemetric.sprawl.internal.store.scratch;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;

/**
 * Groups entries by key in bounded memory, keeping their order within each key. It splits them by
 * ranges of keys until a range fits the heap, and sorts that by counting. Lucene's {@code
 * OfflineSorter} compares byte strings, and goes through files however little there is to sort.
 */
public final class EntrySorter implements Closeable {
  private static final int RECORD_BYTES = Integer.BYTES + Long.BYTES;
  private static final int MAX_FANOUT = 32;

  /** The entries of one key. */
  public interface Entries {
    /** Returns the next entry. */
    long next() throws IOException;
  }

  /** Receives the list of every key in turn, empty ones too, and must read all of it. */
  public interface Consumer {
    /** Takes the entries of the next key. */
    void accept(int length, Entries entries) throws IOException;
  }

  private final Scratch scratch;
  private final int keys;
  private final Spool all;

  /** The most entries, and the most keys, that are sorted on the heap. */
  private final int capacity;

  /** Creates an empty sorter for the keys from 0 to {@code keys - 1}. */
  public EntrySorter(Scratch scratch, int keys) {
    this.scratch = scratch;
    this.keys = keys;
    this.all = scratch.newSpool();
    this.capacity = Math.max(2, scratch.budget() / RECORD_BYTES);
  }

  /** Adds an entry under a key. */
  public void add(int key, long entry) throws IOException {
    scratch.poll();
    all.writeInt(key);
    all.writeLong(entry);
  }

  /** Returns the number of entries added. */
  public long size() {
    return all.length() / RECORD_BYTES;
  }

  /** Passes on every list. Call it once. */
  public void drain(Consumer consumer) throws IOException {
    drain(all, 0, keys, consumer);
  }

  /** Passes on the lists of a range of keys, and closes the spool that holds their entries. */
  private void drain(Spool spool, int from, int to, Consumer consumer) throws IOException {
    long count = spool.length() / RECORD_BYTES;
    IndexInput in = spool.read();
    if (count <= capacity && to - from <= capacity) {
      sortOnHeap(in, (int) count, from, to, consumer);
    } else if (to - from == 1) {
      consumer.accept(
          (int) count,
          () -> {
            scratch.poll();
            in.readInt();
            return in.readLong();
          });
    } else {
      // Some keys have more entries than others, so make twice as many parts as equal ones would
      // need.
      long wanted = Math.min(MAX_FANOUT, 2 * (1 + Math.max(count, to - from) / capacity));
      int width = (int) ((to - from + wanted - 1) / wanted);
      Spool[] parts = new Spool[(to - from + width - 1) / width];
      Arrays.setAll(parts, part -> scratch.newSpool());
      for (long i = 0; i < count; i++) {
        scratch.poll();
        int key = in.readInt();
        Spool part = parts[(key - from) / width];
        part.writeInt(key);
        part.writeLong(in.readLong());
      }
      spool.close();
      for (int part = 0; part < parts.length; part++) {
        int first = from + part * width;
        drain(parts[part], first, Math.min(to, first + width), consumer);
      }
    }
    spool.close();
  }

  private void sortOnHeap(IndexInput in, int count, int from, int to, Consumer consumer)
      throws IOException {
    int[] ends = new int[to - from + 1];
    for (int i = 0; i < count; i++) {
      ends[in.readInt() - from + 1]++;
      in.readLong();
    }
    for (int key = 1; key < ends.length; key++) {
      ends[key] += ends[key - 1];
    }
    // ends[key] is now where the key's list starts. Filling the list moves it to where the list
    // ends.
    long[] sorted = new long[count];
    in.seek(0);
    for (int i = 0; i < count; i++) {
      scratch.poll();
      sorted[ends[in.readInt() - from]++] = in.readLong();
    }
    int[] next = {0};
    Entries entries = () -> sorted[next[0]++];
    for (int key = 0; key < to - from; key++) {
      scratch.poll();
      consumer.accept(ends[key] - next[0], entries);
    }
  }

  @Override
  public void close() throws IOException {
    all.close();
  }
}
