package org.lucenemetric.sprawl.internal.store;

import org.apache.lucene.internal.hppc.IntArrayList;
import org.apache.lucene.internal.hppc.IntHashSet;
import org.apache.lucene.internal.hppc.IntIntHashMap;
import org.apache.lucene.internal.hppc.IntObjectHashMap;
import org.apache.lucene.internal.hppc.LongHashSet;
import org.apache.lucene.internal.hppc.LongIntHashMap;
import org.apache.lucene.internal.hppc.LongObjectHashMap;

/**
 * Collections of primitives, borrowed from a package that Lucene may change in any release. No
 * other file names that package, so such a change is mended here alone.
 */
public final class Primitives {
  private Primitives() {}

  /** A list of ints. */
  public static final class IntList extends IntArrayList {}

  /** A set of ints. */
  public static final class IntSet extends IntHashSet {}

  /** A set of longs. */
  public static final class LongSet extends LongHashSet {}

  /** A map from ints to objects. */
  public static final class IntMap<V> extends IntObjectHashMap<V> {}

  /** A map from longs to objects. */
  public static final class LongMap<V> extends LongObjectHashMap<V> {
    /** Creates a map with room for so many entries. */
    public LongMap(int expected) {
      super(expected);
    }
  }

  /** A map from ints to ints. */
  public static final class IntIntMap extends IntIntHashMap {}

  /** A map from longs to ints. */
  public static final class LongIntMap extends LongIntHashMap {}
}
