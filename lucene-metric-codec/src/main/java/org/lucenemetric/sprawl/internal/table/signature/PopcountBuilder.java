package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.table.Rows;

/** Writes the buckets that {@link PopcountProbe} reads: the range of sizes, then each signature. */
final class PopcountBuilder extends SignatureBuilder {
  PopcountBuilder(Signature signature) {
    super(signature);
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    out.writeLong(sizeRange(rows, from, to));
    for (int row = from; row < to; row++) {
      for (int word = 0; word < words; word++) {
        out.writeLong(rows.word(row, word));
      }
    }
  }
}
