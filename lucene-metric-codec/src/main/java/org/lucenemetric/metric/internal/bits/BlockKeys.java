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
 * <p>To search within r, give each block a <i>quota</i>, so that the quotas add up to r + 1. A code
 * within r has some block in which {@code differing bits < quota}; that is multi-index hashing. By
 * the pigeonring principle, there is also a block where every run of blocks that starts there has
 * {@code differing bits < the sum of its quotas}. A block and its tag are such a run.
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

  /** A point's entries in all lists take at most this many times the bits of its code. */
  private static final double MAX_GROWTH = 2.3;

  /** Short codes may take this many bits in all lists, if that is more. */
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
      // A tag that holds part of a block must allow that block's whole quota, and so rules out
      // less. The tag is therefore cut to whole blocks, unless it has less than one.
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
    // The last block's tag is the first blocks. From there, go backwards: each block is shifted
    // into the tag of the block before it.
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
