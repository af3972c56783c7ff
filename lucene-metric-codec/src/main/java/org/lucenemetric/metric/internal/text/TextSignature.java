package org.lucenemetric.metric.internal.text;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;

/**
 * The bounds from bits that each stand for a letter of a text; the size is the number of letters. A
 * bit that only the query has stands for a letter that must be removed, and a bit that only the
 * value has for one that must be added. A change that costs 1 does at most one of each.
 */
abstract class TextSignature implements Signature {
  final TextMetric metric;
  final int words;

  TextSignature(TextMetric metric, int words) {
    this.metric = metric;
    this.words = words;
  }

  @Override
  public int words() {
    return words;
  }

  /** Only short texts get a signature of one word, and only for those does a sketch pay. */
  @Override
  public @Nullable Sketch sketch() {
    return words == 1 ? metric.sketch() : null;
  }

  // added - removed = valueSize - querySize, with added >= extra and removed >= missing. The
  // distance is at least the greater of added and removed.
  @Override
  public double minDistance(int missing, int extra, int querySize, int minSize, int maxSize) {
    return Math.max(
        missing + Math.max(0, minSize - querySize), extra + Math.max(0, querySize - maxSize));
  }

  @Override
  public double maxDistance(int differing, int querySize, int minSize, int maxSize) {
    return metric.maxDistance(querySize, maxSize);
  }

  @Override
  public boolean isOneSided() {
    return true;
  }

  @Override
  public int maxDiffering(double limit, int querySize, int minSize, int maxSize) {
    return limit < Math.max(0, querySize - maxSize)
        ? -1
        : (int) limit - Math.max(0, minSize - querySize);
  }
}
