package org.lucenemetric.metric.internal.bits;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.packed.PackedInts;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.metric.internal.Keys;

/**
 * The keys of codes under Hamming distance: one for each block of bits. The tag of a block is the
 * blocks that follow it, the first coming after the last. Stored as the four numbers, in vInts.
 *
 * <p>To search within r, deal r + 1 out among the blocks as their <i>quotas</i>. A code within r
 * differs in fewer bits than the quota in some block; that is multi-index hashing. Indeed there is
 * a block from which every run of blocks differs in fewer bits than its quotas together, so the tag
 * must as well.
 *
 * @param blocks the number of blocks
 * @param stride the number of bits from the start of one block to the start of the next
 * @param keyBits the number of bits in a block
 * @param tagBits the number of bits in a tag
 */
public record BlockKeys(int blocks, int stride, int keyBits, int tagBits) implements Keys {
  private static final int MAX_KEY_BITS = 22;
  private static final int MAX_BLOCKS = 64;

  /** A list of about 16 points takes a cache line or two, and one miss to find. */
  private static final int LIST_BITS = 4;

  /** What the entries of a point may take: this many times its code, or this many bits. */
  private static final double MAX_GROWTH = 2.3;

  private static final int MIN_BUDGET = 400;

  /** Fits and reads the keys for codes of so many bits, a multiple of 8. */
  record Fitter(int bits) implements Keys.Family {
    @Override
    public Keys fit(List<byte[]> sample, int points) {
      // As a long, since older releases of Lucene 10 have no overload for an int.
      int pointBits = PackedInts.bitsRequired(points - 1L);
      int wanted = Math.max(1, Math.min(MAX_KEY_BITS, pointBits - LIST_BITS));
      int blocks = Math.max(1, Math.min(MAX_BLOCKS, Math.round((float) bits / wanted)));
      int stride = bits / blocks;
      int keyBits = Math.min(stride, Math.min(MAX_KEY_BITS, wanted + 1));
      int entryBits =
          Math.min(MAX_ENTRY_BITS, (int) Math.max(MIN_BUDGET, MAX_GROWTH * bits) / blocks);
      int tagBits = Math.max(0, Math.min(entryBits - pointBits, (blocks - 1) * keyBits));
      // Part of a block brings the whole of its quota, so it is only worth having if it is all.
      return new BlockKeys(
          blocks, stride, keyBits, tagBits > keyBits ? tagBits - tagBits % keyBits : tagBits);
    }

    @Override
    public Keys read(DataInput in) throws IOException {
      int blocks = Checked.readBetween(in, "block count", 1, MAX_BLOCKS);
      int stride = Checked.readBetween(in, "block stride", 1, bits / blocks);
      int keyBits = Checked.readBetween(in, "key width", 1, Math.min(stride, MAX_KEY_BITS));
      int most = Math.min(MAX_ENTRY_BITS, (blocks - 1) * keyBits);
      return new BlockKeys(blocks, stride, keyBits, Checked.readBetween(in, "tag width", 0, most));
    }
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeVInt(blocks);
    out.writeVInt(stride);
    out.writeVInt(keyBits);
    out.writeVInt(tagBits);
  }

  @Override
  public String describe() {
    return blocks + " blocks of " + keyBits + " bits";
  }

  @Override
  public int count() {
    return blocks << keyBits;
  }

  @Override
  public void cut(byte[] bytes, int offset, int length, KeyBuffer keys) {
    // Going backwards round the blocks, each is shifted into the tag of the one before it.
    long following = 0;
    for (int block = blocksInTag() - 1; block >= 0; block--) {
      following = following << keyBits | bitsOf(bytes, offset, block);
    }
    for (int block = blocks - 1; block >= 0; block--) {
      int bits = bitsOf(bytes, offset, block);
      keys.add(block << keyBits | bits, following & ((1L << tagBits) - 1));
      following = following << keyBits | bits;
    }
  }

  private int blocksInTag() {
    return (tagBits + keyBits - 1) / keyBits;
  }

  private int bitsOf(byte[] bytes, int offset, int block) {
    int first = block * stride;
    int skipped = first % Byte.SIZE;
    int count = (skipped + keyBits + Byte.SIZE - 1) / Byte.SIZE;
    long word = Bytes.partialLongAt(bytes, offset + first / Byte.SIZE, count);
    return (int) (word >>> skipped) & ((1 << keyBits) - 1);
  }

  /** A pass over the codes runs at the speed of memory. */
  @Override
  public double treeCost(double radius) {
    return 0.1 + 0.3 * blocks * stride / Long.SIZE;
  }

  @Override
  public Query query(byte[] value) {
    KeyBuffer own = new KeyBuffer();
    cut(value, 0, value.length, own);
    return new Query() {
      @Override
      public double lookups(double radius) {
        if (radius >= blocks * keyBits) {
          return Double.POSITIVE_INFINITY;
        }
        int dealt = (int) radius + 1;
        double keys = 0;
        double ways = 1;
        for (int flips = 0; flips * blocks < dealt; flips++) {
          keys += ways * Math.min(blocks, dealt - flips * blocks);
          ways = ways * (keyBits - flips) / (flips + 1);
        }
        return keys;
      }

      @Override
      public int lookUp(double radius, KeyBuffer keys) {
        for (int i = 0; i < blocks; i++) {
          addNeighbours(own.key(i), own.tag(i), (int) radius, keys);
        }
        return 1;
      }
    };
  }

  private void addNeighbours(int key, long tag, int radius, KeyBuffer keys) {
    int block = key >>> keyBits;
    int quota = quota(block, radius);
    int quotaOfRun = quota;
    for (int next = block + blocksInTag(); next > block; next--) {
      quotaOfRun += quota(next < blocks ? next : next - blocks, radius);
    }
    for (int flips = 0; flips < quota; flips++) {
      for (int mask = (1 << flips) - 1; mask < 1 << keyBits; mask = nextMask(mask)) {
        keys.add(key ^ mask, tag, quotaOfRun - 1 - flips);
      }
    }
  }

  private int quota(int block, int radius) {
    return (radius + blocks - block) / blocks;
  }

  /** Returns the next greater number with as many bits set (Gosper's hack), if there is one. */
  private static int nextMask(int mask) {
    if (mask == 0) {
      return Integer.MAX_VALUE;
    }
    int carried = mask + Integer.lowestOneBit(mask);
    return carried | (carried ^ mask) >>> (Integer.numberOfTrailingZeros(mask) + 2);
  }
}
