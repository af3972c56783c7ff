package org.lucenemetric.sprawl.internal.root.list;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.scratch.EntrySorter;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;

/** Writes {@link PackedLists}, from entries that come in the order of their points. */
public final class ListWriter implements Closeable {
  /**
   * A list with no tags becomes a slice when that takes at most this many times its bytes. A search
   * counts 64 points of a slice in the time that it takes for one entry of a list.
   */
  private static final int MAX_SLICE_GROWTH = 3;

  private final IndexOutput data;
  private final int points;
  private final int tagBits;
  private final int pointBits;
  private final int entryBits;
  private final EntrySorter sorter;
  private final Spool offsets;
  private long start;

  /** The bits that have yet to be written, and their number. */
  private long pending;

  private int pendingBits;

  /** Prepares to write lists of so many points under so many keys. */
  public ListWriter(IndexOutput data, Scratch scratch, int keys, int points, int tagBits) {
    this.data = data;
    this.points = points;
    this.tagBits = tagBits;
    this.pointBits = Lists.pointBits(points);
    this.entryBits = PackedLists.entryBits(points, tagBits);
    this.sorter = new EntrySorter(scratch, keys);
    this.offsets = scratch.newSpool();
  }

  /** Lists a point under its keys. */
  public void add(int point, KeyBuffer keys) throws IOException {
    for (int i = 0; i < keys.size(); i++) {
      sorter.add(keys.key(i), keys.tag(i) << pointBits | point);
    }
  }

  /** Writes the lists, and returns where they are. */
  public PackedLists finish() throws IOException {
    start = data.getFilePointer();
    long entries = sorter.size();
    sorter.drain(this::writeList);
    long total = data.getFilePointer() - start;
    offsets.writeLong(total);
    data.writeLong(0); // An entry is read as a long, even the last.
    return new PackedLists(
        points, tagBits, entries, start, PackedArray.write(data, offsets, total));
  }

  private void writeList(int length, EntrySorter.Entries entries) throws IOException {
    offsets.writeLong(data.getFilePointer() - start);
    long bytes = ((long) length * entryBits + Byte.SIZE - 1) / Byte.SIZE;
    if (tagBits == 0 && bytes * MAX_SLICE_GROWTH >= PackedLists.sliceBytes(points)) {
      writeSlice(length, entries);
      return;
    }
    for (int i = 0; i < length; i++) {
      pack(entries.next());
    }
    for (; pendingBits > 0; pendingBits -= Byte.SIZE, pending >>>= Byte.SIZE) {
      data.writeByte((byte) pending);
    }
    pendingBits = 0;
  }

  private void pack(long entry) throws IOException {
    pending |= entry << pendingBits;
    pendingBits += entryBits;
    if (pendingBits >= Long.SIZE) {
      data.writeLong(pending);
      pendingBits -= Long.SIZE;
      pending = entry >>> (entryBits - pendingBits);
    }
  }

  private void writeSlice(int length, EntrySorter.Entries entries) throws IOException {
    int left = length;
    long point = entries.next();
    for (long first = 0; first < points; first += Long.SIZE) {
      long word = 0;
      while (point < first + Long.SIZE) {
        word |= 1L << point;
        point = --left > 0 ? entries.next() : Long.MAX_VALUE;
      }
      data.writeLong(word);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(sorter, offsets);
  }
}
