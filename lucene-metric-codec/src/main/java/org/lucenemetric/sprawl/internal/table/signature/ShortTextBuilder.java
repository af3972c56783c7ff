package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;
import org.lucenemetric.sprawl.internal.store.scratch.FirstDocs;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;

/** Writes the buckets that {@link ShortTextProbe} reads: the slices, then each row's sketch. */
final class ShortTextBuilder extends SignatureBuilder {
  private final Sketch sketch;
  private final Values values;

  ShortTextBuilder(Signature signature, Sketch sketch, Values values) {
    super(signature);
    this.sketch = sketch;
    this.values = values;
  }

  /** Earlier documents win ties, so in this order a search can stop part of the way through. */
  @Override
  public void arrange(Rows rows, int from, int to, FirstDocs docs) throws IOException {
    rows.sort(from, to, row -> docs.of(rows.ord(row)));
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    writeSlices(out, rows, from, to);
    for (int row = from; row < to; row++) {
      BytesRef value = values.get(rows.ord(row));
      out.writeLong(sketch.of(value.bytes, value.offset, value.length));
    }
  }
}
