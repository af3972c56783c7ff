package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.names.MetricNames;
import org.lucenemetric.sprawl.internal.backward.Format1Lists;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.measure.Way;
import org.lucenemetric.sprawl.internal.root.list.Lists;
import org.lucenemetric.sprawl.internal.root.list.PackedLists;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/**
 * A way into a segment beside its tree: for each of the metric's {@link Keys}, a list of the points
 * that have it. The lists lead a query to the points that may be near it, and bound all others.
 */
public final class Root {
  private static final byte NONE = 0;
  private static final byte FORMAT_1_BLOCKS = 1;
  private static final byte BY_KEY = 2;

  final Keys keys;
  final Lists lists;
  final int points;

  /** Null unless the points are sets, whose lists can be counted. */
  final @Nullable SetSizes sizes;

  /** The cost of finding a list and its first entry. */
  final double lookupCost;

  /** For each number of bits, the share of random tags that differ from one in at most so many. */
  private final float[] passing;

  Root(Keys keys, Lists lists, int points, @Nullable SetSizes sizes) {
    this.keys = keys;
    this.lists = lists;
    this.points = points;
    this.sizes = sizes;
    // An entry takes about four bytes.
    this.lookupCost = Costs.scatteredRead((double) lists.entries() * Integer.BYTES);
    this.passing = new float[keys.tagBits() + 1];
    double exactly = Math.scalb(1.0, -keys.tagBits());
    double atMost = 0;
    for (int bits = 0; bits < passing.length; bits++) {
      atMost += exactly;
      passing[bits] = (float) atMost;
      exactly = exactly * (keys.tagBits() - bits) / (bits + 1);
    }
  }

  /** Reads what {@link #writeMeta} wrote, for a segment of so many points. */
  public static @Nullable Root readMeta(MetaInput meta, int points) throws IOException {
    DataInput in = meta.in();
    byte kind = in.readByte();
    if (kind == NONE) {
      return null;
    } else if (kind == FORMAT_1_BLOCKS) {
      Format1Lists lists = Format1Lists.readMeta(in, points);
      return new Root(lists.keys(), lists, points, null);
    }
    // Only built-in metrics have keys, and opening a segment must not need a user's jar.
    Metric<?> metric = MetricNames.builtIn(meta.metricName());
    Keys.Family family = metric == null ? null : EncodedMetric.of(metric).keys();
    if (kind != BY_KEY || family == null || points == 0) {
      throw new CorruptIndexException("unknown root " + kind + " for " + meta.metricName(), in);
    }
    Keys keys = family.read(in);
    Lists lists = PackedLists.readMeta(in, points, keys.tagBits());
    return new Root(keys, lists, points, SetSizes.read(in, keys, points));
  }

  /** Writes a root that has just been built, or that there is none. */
  public static void writeMeta(DataOutput meta, @Nullable Root root) throws IOException {
    meta.writeByte(root == null ? NONE : BY_KEY);
    if (root != null) {
      root.keys.write(meta);
      ((PackedLists) root.lists).writeMeta(meta);
      if (root.sizes != null) {
        root.sizes.write(meta);
      }
    }
  }

  /** Returns a few words that say what the root lists. */
  public String describe() {
    return lists instanceof Format1Lists old
        ? old.blocks().size() + " block roots"
        : "roots by " + keys.describe();
  }

  /**
   * Prepares to look for the points near a target, and reads nothing yet.
   *
   * @param data the whole file, which the cursor moves
   * @param ways the ways that the cursor may take or leave the search to
   */
  public RootCursor open(Target target, IndexInput data, Candidates candidates, Set<Way> ways)
      throws IOException {
    return new KeyCursor(this, target, data, candidates, ways);
  }

  /** Returns whether a search may count this root's lists, and so never enter the tree. */
  public boolean counts() {
    return sizes != null;
  }

  /** Returns a point that a search through this root could miss, or -1 if there is none. */
  public int findMisplaced(IndexInput data, ValueArray.Reader values) throws IOException {
    int misfit = sizes == null ? -1 : sizes.findMisplaced(values, points);
    return misfit >= 0 ? misfit : new RootCheck(this, data).findMisplaced(values);
  }

  /** Returns in how many bits tags may differ, if at most a share of random ones is to pass. */
  int maxDiffering(double share) {
    int bits = 0;
    while (passing[bits] <= share) {
      bits++;
    }
    return bits - 1;
  }

  /** Returns the share of random tags that would pass, if so many of their bits may differ. */
  double sharePassing(int maxDiffering) {
    return passing[Math.min(maxDiffering, passing.length - 1)];
  }
}
