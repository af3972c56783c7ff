package org.lucenemetric.sprawl.internal.root.block;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.root.RootCursor;
import org.lucenemetric.sprawl.internal.store.Inputs;

/**
 * Reads block roots ring by ring, for as long as they cost less than the tree.
 *
 * <p>With m roots, <i>ring</i> t is the points whose key in root {@code t % m} differs from the
 * query's in exactly {@code t / m} bits. A point in none of the first t rings differs from the
 * query in at least t bits, which is the bound on all that is left.
 */
final class BlockCursor implements RootCursor {
  /** The cost of finding one key's list, in codes compared. */
  private static final int LOOKUP_COST = 48;

  /**
   * While the limit may yet shrink, the rings that it now asks for say little about the cost. So
   * rings are read on the chance of near hits, until they have cost this share of a scan.
   */
  private static final double SPECULATION = 1 / 6.0;

  private static final int BATCH = 64;

  private final BlockRoots roots;
  private final long query;
  private final IndexInput data;
  private final RandomAccessInput numbers;
  private final Candidates candidates;
  private final Limit limit;
  private final int lastRing;
  private final long[] lists = new long[BATCH];
  private final long[] codes = new long[BATCH];
  private double speculationLeft;
  private int ring;

  BlockCursor(BlockRoots roots, long query, IndexInput data, Candidates candidates, Goal goal)
      throws IOException {
    this.roots = roots;
    this.query = query;
    this.data = data;
    this.numbers = Inputs.randomAccess(data);
    this.candidates = candidates;
    this.limit = candidates.limit();
    // Once the first root has offered every key, no point is left.
    this.lastRing = roots.keyBits() * roots.blocks().size();
    this.speculationLeft = goal == Goal.NEAREST ? SPECULATION * roots.points() : 0;
  }

  @Override
  public double minUnreached() {
    return ring > lastRing ? Double.POSITIVE_INFINITY : ring;
  }

  @Override
  public boolean advance() throws IOException {
    double toFinish = 0;
    for (int later = ring; later <= Math.min(lastRing, limit.get()); later++) {
      toFinish += cost(later);
    }
    if (toFinish > roots.points() && cost(ring) > speculationLeft) {
      return false;
    }
    int count = roots.blocks().size();
    readRing(roots.blocks().get(ring % count), ring / count);
    ring++;
    return true;
  }

  private double cost(int ofRing) {
    double keys = 1;
    for (int i = 0; i < ofRing / roots.blocks().size(); i++) {
      keys = keys * (roots.keyBits() - i) / (i + 1);
    }
    return keys * (LOOKUP_COST + (roots.points() >> roots.keyBits()));
  }

  /** Looks lists up a batch at a time, so that their cache misses overlap. */
  private void readRing(BlockRoots.Block block, int flips) throws IOException {
    int key = BlockRoots.key(query, block.shift(), roots.keyBits());
    LongValues pointOf = block.points().open(numbers);
    int end = 1 << roots.keyBits();
    for (int mask = (1 << flips) - 1; mask < end; ) {
      int batched = 0;
      for (; mask < end && batched < BATCH; mask = mask == 0 ? end : nextMask(mask)) {
        lists[batched++] = numbers.readLong(block.starts() + (key ^ mask) * 4L);
      }
      for (int i = 0; i < batched; i++) {
        readList(block, (int) lists[i], (int) (lists[i] >>> 32), pointOf);
      }
    }
  }

  /** Returns the next greater number with as many bits set (Gosper's hack). */
  private static int nextMask(int mask) {
    int carried = mask + Integer.lowestOneBit(mask);
    return carried | (carried ^ mask) >>> (Integer.numberOfTrailingZeros(mask) + 2);
  }

  private void readList(BlockRoots.Block block, int from, int to, LongValues pointOf)
      throws IOException {
    if (from < 0 || to < from || to > roots.points()) {
      throw new CorruptIndexException("bad list of codes from " + from + " to " + to, data);
    }
    speculationLeft -= LOOKUP_COST + to - from;
    for (int start = from; start < to; start += BATCH) {
      limit.step();
      int count = Math.min(BATCH, to - start);
      Inputs.readLongs(data, numbers, block.codes() + (long) start * Long.BYTES, codes, 0, count);
      for (int i = nextWithin(0, count); i < count; i = nextWithin(i + 1, count)) {
        candidates.addOnce((int) pointOf.get(start + (long) i), Long.bitCount(codes[i] ^ query));
        candidates.flush();
      }
    }
  }

  private int nextWithin(int from, int count) {
    int most = (int) limit.get();
    int i = from;
    while (i < count && Long.bitCount(codes[i] ^ query) > most) {
      i++;
    }
    return i;
  }
}
