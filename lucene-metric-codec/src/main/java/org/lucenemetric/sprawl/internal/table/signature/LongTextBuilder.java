package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.text.LetterCodes;
import org.lucenemetric.sprawl.internal.store.scratch.FirstDocs;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.edit.EditRows;

/**
 * Writes the buckets that {@link LongTextProbe} reads: the slices, each stripe's sizes, and for
 * edit distances the texts' {@link EditRows}.
 */
final class LongTextBuilder extends SignatureBuilder {
  private final @Nullable LetterCodes letters;
  private final Values values;

  LongTextBuilder(Signature signature, @Nullable LetterCodes letters, Values values) {
    super(signature);
    this.letters = letters;
    this.values = values;
  }

  @Override
  public Table finish(IndexOutput data) {
    return new SignatureTable(signature, 0, letters);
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
    LetterCodes codes = letters;
    if (codes != null) {
      int[] lengths = new int[to - from];
      Arrays.setAll(lengths, row -> (int) rows.word(from + row, words));
      EditRows.write(
          out,
          lengths,
          row -> {
            BytesRef value = values.get(rows.ord(from + row));
            return codes.of(value.bytes, value.offset, value.length);
          });
    }
  }
}
