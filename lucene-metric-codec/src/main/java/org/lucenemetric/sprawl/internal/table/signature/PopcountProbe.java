package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.Workspace;

/** Reads buckets that hold signatures row by row, and counts the bits in which each differs. */
final class PopcountProbe extends SignatureProbe {
  private final IndexInput data;
  private final WordRows rows;

  PopcountProbe(Signature signature, byte[] value, IndexInput data) {
    super(signature, value);
    this.data = data;
    this.rows = new WordRows(query, data.length());
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    data.seek(position);
    long sizes = data.readLong();
    rows.read(
        data,
        count,
        maxDiffering(limit, sizes),
        (row, words, at) -> {
          double bound = lowerBound(words, at, sizes);
          if (bound <= limit) {
            selection.add(row, bound);
          }
        });
  }

  @Override
  public void share(Workspace workspace) {
    rows.share(workspace);
  }

  private double lowerBound(long[] words, int at, long sizes) {
    int missing = 0;
    int extra = 0;
    for (int word = 0; word < query.length; word++) {
      missing += Long.bitCount(query[word] & ~words[at + word]);
      extra += Long.bitCount(words[at + word] & ~query[word]);
    }
    return minDistance(missing, extra, sizes);
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    data.seek(position);
    long sizes = data.readLong();
    rows.read(
        data,
        count,
        Integer.MAX_VALUE,
        (row, words, at) -> {
          lower[row] = lowerBound(words, at, sizes);
          upper[row] = maxDistance(rows.differing(at), sizes);
        });
  }
}
