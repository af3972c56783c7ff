package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Table;

/** Writes the buckets that {@link CodeProbe} reads, which only point into the values. */
final class CodeBuilder extends SignatureBuilder {
  private long rowsWritten;

  CodeBuilder(Signature signature) {
    super(signature);
  }

  /** The values are written right after this call, so the file's position is where they start. */
  @Override
  public Table finish(IndexOutput data) {
    return new SignatureTable(signature, data.getFilePointer(), null);
  }

  /**
   * Boxes prune codes only at radii that the lists serve better, so buckets are sized for a scan.
   */
  @Override
  public int bucketSize() {
    return Table.MAX_BUCKET_SIZE;
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    out.writeLong(rowsWritten * signature.codeWords() * Long.BYTES);
    rowsWritten += to - from;
  }
}
