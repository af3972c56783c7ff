package org.lucenemetric.sprawl.internal.root.block;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.root.block.BlockRoots.Root;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.table.signature.SignatureTable;
import org.lucenemetric.sprawl.internal.walk.Visitor;

/**
 * The start of a walk through block roots, for as long as they cost less than the tree.
 *
 * <p>With m roots, <i>ring</i> t is the region of points whose key in root {@code t % m} differs
 * from the query's in exactly {@code t / m} bits. A point in none of the first t rings differs from
 * the query in at least t bits, which is the bound on all that is left.
 */
public final class BlockSearch {
  /** The cost of finding one key's list, in codes compared. */
  private static final int LOOKUP_COST = 48;

  private static final int BATCH = 64;

  private final BlockRoots roots;
  private final int points;
  private final IndexInput data;
  private final Visitor visitor;
  private final long query;
  private final long[] lists = new long[BATCH];
  private final long[] codes = new long[BATCH];
  private double spent;

  public BlockSearch(Sprawl sprawl, BlockRoots roots, Visitor visitor) {
    this.roots = roots;
    this.points = sprawl.size();
    this.data = visitor.data;
    this.visitor = visitor;
    byte[] value = visitor.target.foci().get(0);
    ((SignatureTable) sprawl.meta.table()).signature().sign(value, 0, value.length, codes, 0);
    this.query = codes[0];
  }

  /** Returns whether the search is complete. If not, the tree must see to the points unvisited. */
  public boolean run() throws IOException {
    int count = roots.roots().size();
    // Once the first root has offered every key, no point is left.
    int lastRing = roots.keyBits() * count;
    for (int ring = 0; ring <= Math.min(lastRing, visitor.limit()); ring++) {
      double toFinish = 0;
      for (int later = ring; later <= Math.min(lastRing, visitor.limit()); later++) {
        toFinish += cost(later / count);
      }
      // While the limit may yet shrink, a small stake on the next ring is worth losing.
      boolean worthTrying =
          visitor.goal == Goal.NEAREST && spent + cost(ring / count) <= points / 6.0;
      if (toFinish > points && !worthTrying) {
        return false;
      }
      openRing(roots.roots().get(ring % count), ring / count);
    }
    return true;
  }

  private double cost(int flips) {
    double keys = 1;
    for (int i = 0; i < flips; i++) {
      keys = keys * (roots.keyBits() - i) / (i + 1);
    }
    return keys * (LOOKUP_COST + (points >> roots.keyBits()));
  }

  /** Looks lists up a batch at a time, so that their cache misses overlap. */
  private void openRing(Root root, int flips) throws IOException {
    int key = BlockRoots.key(query, root.shift(), roots.keyBits());
    LongValues pointOf = root.points().open(visitor.numbers);
    int end = 1 << roots.keyBits();
    for (int mask = (1 << flips) - 1; mask < end; ) {
      int batched = 0;
      for (; mask < end && batched < BATCH; mask = mask == 0 ? end : nextMask(mask)) {
        lists[batched++] = visitor.numbers.readLong(root.starts() + (key ^ mask) * 4L);
      }
      for (int i = 0; i < batched; i++) {
        openList(root, (int) lists[i], (int) (lists[i] >>> 32), pointOf);
      }
    }
  }

  /** Returns the next greater number with as many bits set (Gosper's hack). */
  private static int nextMask(int mask) {
    int carried = mask + Integer.lowestOneBit(mask);
    return carried | (carried ^ mask) >>> (Integer.numberOfTrailingZeros(mask) + 2);
  }

  private void openList(Root root, int from, int to, LongValues pointOf) throws IOException {
    if (from < 0 || to < from || to > points) {
      throw new CorruptIndexException("bad list of codes from " + from + " to " + to, data);
    }
    spent += LOOKUP_COST + to - from;
    for (int start = from; start < to; start += BATCH) {
      visitor.step();
      int count = Math.min(BATCH, to - start);
      long position = root.codes() + (long) start * Long.BYTES;
      Inputs.readLongs(data, visitor.numbers, position, codes, 0, count);
      for (int i = nextWithin(0, count); i < count; i = nextWithin(i + 1, count)) {
        visitor.visitOnce((int) pointOf.get(start + (long) i), Long.bitCount(codes[i] ^ query));
        visitor.flush();
      }
    }
  }

  private int nextWithin(int from, int count) {
    int most = (int) visitor.limit();
    int i = from;
    while (i < count && Long.bitCount(codes[i] ^ query) > most) {
      i++;
    }
    return i;
  }
}
