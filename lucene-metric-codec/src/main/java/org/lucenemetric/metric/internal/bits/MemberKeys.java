package org.lucenemetric.metric.internal.bits;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.CountedKeys;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.metric.internal.Keys;

/**
 * The keys of sets under Jaccard distance: one for each member. Stored as one vInt, their number.
 *
 * <p>If two members have the same key, the count of shared members may be too high. That only
 * lowers the bound on the distance, so it is safe. The bounds are fractions rounded by the same
 * single division as distances, so they need no slack.
 *
 * @param members the members of encoded sets
 * @param count the number of keys
 * @param isExact whether every possible member has a key to itself
 */
record MemberKeys(Members members, int count, boolean isExact) implements CountedKeys {
  /** The members of encoded sets. */
  interface Members {
    /** Returns the number of members. */
    int size(byte[] bytes, int offset, int length);

    /** Returns the key of each member, among so many keys. */
    int[] keys(byte[] bytes, int offset, int length, int count);
  }

  /** The universe is the number of possible members, or 0 if they are hashed. */
  record Fitter(Members members, int universe) implements Keys.Family {
    @Override
    public Keys fit(List<byte[]> sample, int points) {
      if (universe > 0) {
        return new MemberKeys(members, universe, true);
      }
      double mean =
          sample.stream().mapToInt(set -> members.size(set, 0, set.length)).average().orElse(0);
      return new MemberKeys(members, Keys.countForHashing(mean * points), false);
    }

    @Override
    public Keys read(DataInput in) throws IOException {
      int most = universe > 0 ? universe : MAX_COUNT;
      return new MemberKeys(
          members, Checked.readBetween(in, "key count", Math.max(1, universe), most), universe > 0);
    }
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeVInt(count);
  }

  @Override
  public String describe() {
    return "members";
  }

  @Override
  public int tagBits() {
    return 0;
  }

  @Override
  public int size(byte[] bytes, int offset, int length) {
    return members.size(bytes, offset, length);
  }

  @Override
  public void cut(byte[] bytes, int offset, int length, KeyBuffer keys) {
    int[] own = members.keys(bytes, offset, length, count);
    Arrays.sort(own);
    for (int i = 0; i < own.length; i++) {
      if (i == 0 || own[i] != own[i - 1]) {
        keys.add(own[i], 0);
      }
    }
  }

  /** Signatures of sets prune little at any wide radius, so the tree measures most sets. */
  @Override
  public double treeCost(double radius) {
    return 10;
  }

  // The nearest set that shares so many members has no others, or just enough others to reach
  // minSize.
  @Override
  public double minDistance(int shared, int querySize, int minSize, int maxSize) {
    long both = Math.min(shared, maxSize);
    long union = querySize + Math.max(0, minSize - both);
    return Overlap.distance(union - both, union);
  }

  @Override
  public int minShared(double limit, int querySize, int minSize, int maxSize) {
    if (limit >= 1) {
      return 0;
    }
    int most = Math.min(querySize, maxSize);
    if (minDistance(most, querySize, minSize, maxSize) > limit) {
      return querySize + 1;
    }
    // Within the limit, shared >= (1 - limit) * union, and the union is at least both querySize and
    // querySize + minSize - shared. Solve both for shared, round down, and step up to the exact
    // answer.
    int shared =
        (int) ((1 - limit) * Math.max((querySize + (double) minSize) / (2 - limit), querySize));
    while (minDistance(shared, querySize, minSize, maxSize) > limit) {
      shared++;
    }
    return shared;
  }

  @Override
  public Query query(byte[] value) {
    int[] own = members.keys(value, 0, value.length, count);
    return new Query() {
      @Override
      public double lookups(double radius) {
        return needed(radius) == 0 ? Double.POSITIVE_INFINITY : own.length;
      }

      @Override
      public int lookUp(double radius, KeyBuffer keys) {
        for (int key : own) {
          keys.add(key, 0);
        }
        return needed(radius);
      }

      @Override
      public double beyond(double radius) {
        return minDistance(needed(radius) - 1, own.length, 0, own.length);
      }

      private int needed(double radius) {
        return minShared(radius, own.length, 0, own.length);
      }
    };
  }
}
