package org.lucenemetric.metric.internal;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * Cuts values into <i>keys</i>, so that values near each other share some. A root lists the points
 * under each key. Beside each point it keeps a <i>tag</i>: a few more bits of the value, which rule
 * out most of a list without reading a value.
 *
 * <p>Instances are immutable. Indexes store what {@link #cut} gives, so it must be the same on
 * every JVM and in every release.
 */
public interface Keys {
  /** The most keys that there may be. */
  int MAX_COUNT = 1 << 28;

  /**
   * The most bits that a tag and a point may take together: that many can be read as one long,
   * whichever bit of a byte they start at.
   */
  int MAX_ENTRY_BITS = 57;

  /** Fits and reads the keys of one metric. */
  interface Family {
    /**
     * Returns the keys for a segment of so many points, whose values are like those of the sample.
     */
    Keys fit(List<byte[]> sample, int points);

    /** Reads what {@link Keys#write} wrote. */
    Keys read(DataInput in) throws IOException;
  }

  /** Names the keys under which to look for the values near one. One thread only. */
  interface Query {
    /**
     * Returns how many keys {@link #lookUp} would give for a radius, which is not negative and may
     * be infinite; or positive infinity, if a value within it might have none of the keys.
     */
    double lookups(double radius);

    /**
     * Adds the keys for a radius that has finitely many.
     *
     * @return a number n such that every value within the radius is listed, with a tag that passes,
     *     under at least n of these keys
     */
    int lookUp(double radius, KeyBuffer keys);

    /**
     * Returns a lower bound, above the radius, on the distance of any value that the keys from
     * {@link #lookUp} do not find. The default serves where distances are whole numbers.
     */
    default double beyond(double radius) {
      return Math.floor(radius) + 1;
    }
  }

  /** Writes the parameters. */
  void write(DataOutput out) throws IOException;

  /** Returns a few words that say what the keys are. */
  String describe();

  /** Returns the number of keys. They are numbered from 0. */
  int count();

  /** Returns the number of bits in a tag. */
  int tagBits();

  /** Adds each key of an encoded value once, with its tag. */
  void cut(byte[] bytes, int offset, int length, KeyBuffer keys);

  /** Prepares to search around an encoded value. */
  Query query(byte[] value);

  /**
   * Returns the usual cost of searching the tree and the table within a radius, in nanoseconds for
   * each point of the segment. Lists are read only if they cost less.
   */
  double treeCost(double radius);

  /**
   * Returns the number of keys to hash so many entries to. With 8 entries for each key, few of a
   * list's entries are there by a collision, and the lists' offsets take little room beside the
   * entries.
   */
  static int countForHashing(double entries) {
    return (int) Math.min(MAX_COUNT / 16, Math.max(1, entries / 8));
  }

  /** Returns the key, among so many, that the high bits of a well mixed hash pick. */
  static int ofHash(int hash, int count) {
    return (int) ((Integer.toUnsignedLong(hash) * count) >>> Integer.SIZE);
  }
}
