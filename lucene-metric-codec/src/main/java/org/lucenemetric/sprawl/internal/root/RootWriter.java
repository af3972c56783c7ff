package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.CountedKeys;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.sprawl.internal.root.list.ListWriter;
import org.lucenemetric.sprawl.internal.store.Primitives.IntIntMap;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.signature.SignatureTable;

/** Adds a {@link Root} to a sprawl where a rehearsal on a sample says that it pays. */
public final class RootWriter {
  /** Fewer points than this are searched through the table in a few microseconds. */
  private static final int MIN_POINTS = 1024;

  private static final int SAMPLE = 1024;

  /** The keys of the sample are all on the heap at once, so long values get a smaller one. */
  private static final int SAMPLE_BYTES = 1 << 15;

  /** Lists that are read entry by entry do not pay if they hold more than this share of points. */
  private static final double MAX_CROWDING = 1 / 8.0;

  /**
   * Sets get no lists if their mean number of members exceeds both this and their length in bytes:
   * measuring them is then about as fast as counting.
   */
  private static final int MAX_DENSE_KEYS = 192;

  private RootWriter() {}

  /**
   * Writes a root, or returns null if none would pay. Only layouts that use the metric's signatures
   * get one: a classic layout must search as the index that it is named after.
   *
   * @param ordOfPoint an int for each point: its ord
   */
  public static @Nullable Root write(
      IndexOutput data,
      Scratch scratch,
      Keys.@Nullable Family family,
      Table table,
      Values values,
      Spool ordOfPoint)
      throws IOException {
    if (family == null || values.size() < MIN_POINTS || !(table instanceof SignatureTable)) {
      return null;
    }
    List<byte[]> sample =
        values.sample(Math.max(32, Math.min(SAMPLE, SAMPLE_BYTES / (1 + values.meanLength()))));
    Keys keys = family.fit(sample, values.size());
    return pays(keys, sample) ? write(data, scratch, keys, values, ordOfPoint.read()) : null;
  }

  private static boolean pays(Keys keys, List<byte[]> sample) {
    if (keys instanceof CountedKeys counted) {
      // Count the members without making their keys, which for a dense fingerprint take 64 times
      // its bytes.
      long members = sample.stream().mapToLong(set -> counted.size(set, 0, set.length)).sum();
      long bytes = sample.stream().mapToLong(set -> set.length).sum();
      return members <= Math.max(bytes, (long) MAX_DENSE_KEYS * sample.size());
    }
    KeyBuffer all = new KeyBuffer();
    sample.forEach(value -> keys.cut(value, 0, value.length, all));
    return crowding(all) / sample.size() <= MAX_CROWDING;
  }

  /** Returns how many of the other keys are the same as a key, on average. */
  private static double crowding(KeyBuffer all) {
    IntIntMap listed = new IntIntMap();
    long pairs = 0;
    for (int i = 0; i < all.size(); i++) {
      pairs += listed.addTo(all.key(i), 1) - 1;
    }
    return 2.0 * pairs / all.size();
  }

  private static Root write(
      IndexOutput data, Scratch scratch, Keys keys, Values values, IndexInput ords)
      throws IOException {
    int points = values.size();
    List<SizeBand> bands = new ArrayList<>();
    KeyBuffer own = new KeyBuffer();
    try (ListWriter lists = new ListWriter(data, scratch, keys.count(), points, keys.tagBits())) {
      int minSize = Integer.MAX_VALUE;
      int maxSize = 0;
      for (int point = 0; point < points; point++) {
        BytesRef value = values.get(ords.readInt());
        own.clear();
        keys.cut(value.bytes, value.offset, value.length, own);
        lists.add(point, own);
        if (keys instanceof CountedKeys counted) {
          int size = counted.size(value.bytes, value.offset, value.length);
          minSize = Math.min(minSize, size);
          maxSize = Math.max(maxSize, size);
          if ((point + 1) % Long.SIZE == 0 || point + 1 == points) {
            SizeBand.append(bands, minSize, maxSize);
            minSize = Integer.MAX_VALUE;
            maxSize = 0;
          }
        }
      }
      SetSizes sizes =
          keys instanceof CountedKeys counted ? new SetSizes(counted, List.copyOf(bands)) : null;
      return new Root(keys, lists.finish(), points, sizes);
    }
  }
}
