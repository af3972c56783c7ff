package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.store.scratch.FirstDocs;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Table;

/** Writes the buckets that {@link LongTextProbe} reads: the slices, then each stripe's sizes. */
final class LongTextBuilder extends SignatureBuilder {
  LongTextBuilder(Signature signature) {
    super(signature);
  }

  @Override
  public int bucketSize() {
    return Table.MAX_BUCKET_SIZE;
  }

  /** Each stripe has its own range of sizes, so a bucket may hold any sizes. */
  @Override
  public boolean shouldSplit(Rows rows, int from, int to) {
    return false;
  }

  @Override
  public void arrange(Rows rows, int from, int to, FirstDocs docs) throws IOException {
    rows.sort(from, to, row -> (int) rows.word(row, words));
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    writeSlices(out, rows, from, to);
    for (int row = from; row < to; row += Long.SIZE) {
      out.writeLong(sizeRange(rows, row, Math.min(to, row + Long.SIZE)));
    }
  }
}
