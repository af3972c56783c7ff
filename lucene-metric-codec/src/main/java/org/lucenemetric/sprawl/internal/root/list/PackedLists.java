package org.lucenemetric.sprawl.internal.root.list;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.Prefetcher;

/**
 * Lists as builds write them: end to end, each a whole number of bytes, with entries packed from
 * the low bits up. Without tags, a list that takes exactly the bytes of a slice is one.
 *
 * @param points the number of points
 * @param tagBits the number of bits in a tag
 * @param entries the number of entries in all the lists
 * @param start the position of the first list
 * @param offsets where the list of each key starts, counted from there, and where the last ends
 */
public record PackedLists(int points, int tagBits, long entries, long start, PackedArray offsets)
    implements Lists {
  /** Reads what {@link #writeMeta} wrote. */
  public static PackedLists readMeta(DataInput meta, int points, int tagBits) throws IOException {
    if (entryBits(points, tagBits) > Keys.MAX_ENTRY_BITS) {
      throw new CorruptIndexException("tags of " + tagBits + " bits do not fit an entry", meta);
    }
    return new PackedLists(
        points, tagBits, meta.readVLong(), meta.readVLong(), PackedArray.readMeta(meta));
  }

  /** Writes where the lists are. */
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeVLong(entries);
    meta.writeVLong(start);
    offsets.writeMeta(meta);
  }

  /**
   * An entry takes at least 8 bits, so the padding of a list is never mistaken for one more entry.
   */
  static int entryBits(int points, int tagBits) {
    return Math.max(Byte.SIZE, Lists.pointBits(points) + tagBits);
  }

  static long sliceBytes(int points) {
    return (points + Long.SIZE - 1L) / Long.SIZE * Long.BYTES;
  }

  @Override
  public Reader open(IndexInput data) throws IOException {
    RandomAccessInput file = Inputs.randomAccess(data);
    LongValues offsetOf = offsets.open(file);
    int entryBits = entryBits(points, tagBits);
    long mask = (1L << entryBits) - 1;
    long pointMask = (1L << Lists.pointBits(points)) - 1;
    long sliceBytes = tagBits == 0 ? sliceBytes(points) : -1;
    long maxBytes = ((long) points * entryBits + Byte.SIZE - 1) / Byte.SIZE;
    byte[] packed = new byte[CHUNK * entryBits / Byte.SIZE + 2 * Long.BYTES];
    Prefetcher prefetcher = new Prefetcher(data);
    return new Reader() {
      @Override
      public void locate(KeyBuffer keys, long[] lists, int[] lengths) throws IOException {
        for (int i = 0; i < keys.size(); i++) {
          long offset = offsetOf.get(keys.key(i));
          long bytes = offsetOf.get(keys.key(i) + 1L) - offset;
          if (bytes < 0 || bytes > maxBytes) {
            throw new CorruptIndexException("a list has " + bytes + " bytes", data);
          }
          lists[i] = start + offset;
          lengths[i] = bytes == sliceBytes ? SLICE : (int) (bytes * Byte.SIZE / entryBits);
        }
      }

      @Override
      public void prefetch(long list, int length) throws IOException {
        prefetcher.touch(list, (Math.min(length, CHUNK) * entryBits + Byte.SIZE - 1) / Byte.SIZE);
      }

      @Override
      public int point(long list, long entry) {
        return (int) (entry & pointMask);
      }

      @Override
      public long entry(long list, int index) throws IOException {
        long bit = (long) index * entryBits;
        return file.readLong(list + (bit >>> 3)) >>> (bit & 7) & mask;
      }

      @Override
      public void read(long list, int from, int count, long[] entries) throws IOException {
        long first = (long) from * entryBits;
        int bit = (int) (first & 7);
        data.seek(list + (first >>> 3));
        data.readBytes(packed, 0, (bit + count * entryBits + 7) >>> 3);
        for (int i = 0; i < count; i++, bit += entryBits) {
          entries[i] = Bytes.longAt(packed, bit >>> 3) >>> (bit & 7) & mask;
        }
      }
    };
  }
}
