package org.lucenemetric.sprawl.internal.backward;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.metric.internal.bits.BlockKeys;
import org.lucenemetric.sprawl.internal.root.list.Lists;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.PackedArray;

/**
 * The block roots of format version 1, read as lists. Each block has all the codes in order of key,
 * the index at which each key starts, and the point of each code. Tags are cut from the codes.
 *
 * @param keys the blocks, with tags of at most two further blocks
 * @param points the number of points
 * @param blocks where each block's arrays are
 */
public record Format1Lists(BlockKeys keys, int points, List<Block> blocks) implements Lists {
  /**
   * Where the arrays of one block are.
   *
   * @param shift the lowest bit of the block in a code
   * @param codes the position of the codes, as longs
   * @param starts the position of the starts, as ints
   * @param points the point of each code
   */
  public record Block(int shift, long codes, long starts, PackedArray points) {}

  /** Reads the metadata that follows the root's kind. */
  public static Format1Lists readMeta(DataInput meta, int points) throws IOException {
    int keyBits = Checked.readBetween(meta, "key width", 1, 16);
    List<Block> blocks = new ArrayList<>();
    for (int left = Checked.readBetween(meta, "root count", 1, Long.SIZE); left > 0; left--) {
      int shift = Checked.readBetween(meta, "shift", 0, Long.SIZE - 1);
      blocks.add(new Block(shift, meta.readVLong(), meta.readVLong(), PackedArray.readMeta(meta)));
    }
    int count = blocks.size();
    int stride = count == 1 ? keyBits : blocks.get(1).shift;
    BlockKeys keys = new BlockKeys(count, stride, keyBits, Math.min(2, count - 1) * keyBits);
    return new Format1Lists(keys, points, List.copyOf(blocks));
  }

  @Override
  public long entries() {
    return (long) points * blocks.size();
  }

  /** A list is named by its block, in the high half, and the index of its first code. */
  @Override
  public Reader open(IndexInput data) throws IOException {
    RandomAccessInput file = Inputs.randomAccess(data);
    int keyBits = keys.keyBits();
    int keyMask = (1 << keyBits) - 1;
    int pointBits = Lists.pointBits(points);
    long tagMask = (1L << keys.tagBits()) - 1;
    int count = blocks.size();
    LongValues[] pointOf = new LongValues[count];
    Arrays.setAll(pointOf, block -> blocks.get(block).points.open(file));
    int[] shifts = new int[count + 2];
    Arrays.setAll(shifts, block -> blocks.get(block % count).shift);
    return new Reader() {
      @Override
      public void locate(KeyBuffer wanted, long[] lists, int[] lengths) throws IOException {
        for (int i = 0; i < wanted.size(); i++) {
          int block = wanted.key(i) >>> keyBits;
          long starts = file.readLong(blocks.get(block).starts + 4L * (wanted.key(i) & keyMask));
          int from = (int) starts;
          int to = (int) (starts >>> 32);
          if (from < 0 || to < from || to > points) {
            throw new CorruptIndexException("bad list from " + from + " to " + to, data);
          }
          lists[i] = (long) block << 32 | from;
          lengths[i] = to - from;
        }
      }

      @Override
      public long entry(long list, int index) throws IOException {
        return entry(list, index, file.readLong(position(list, index)));
      }

      @Override
      public void read(long list, int from, int length, long[] entries) throws IOException {
        Inputs.readLongs(data, file, position(list, from), entries, 0, length);
        for (int i = 0; i < length; i++) {
          entries[i] = entry(list, from + i, entries[i]);
        }
      }

      private long position(long list, int index) {
        return blocks.get((int) (list >>> 32)).codes + ((long) (int) list + index) * Long.BYTES;
      }

      /** Names the point by the index of its code, so that few points need be read. */
      private long entry(long list, int index, long code) {
        int block = (int) (list >>> 32);
        long tag = (code >>> shifts[block + 1] & keyMask) | code >>> shifts[block + 2] << keyBits;
        return (tag & tagMask) << pointBits | ((int) list + index);
      }

      @Override
      public int point(long list, long entry) {
        return (int) pointOf[(int) (list >>> 32)].get(entry & ((1L << pointBits) - 1));
      }
    };
  }
}
