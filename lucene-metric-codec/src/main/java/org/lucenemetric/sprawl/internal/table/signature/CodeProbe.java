package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.Workspace;

/** Reads buckets of codes that are their own rows, so that a row's bounds are its distance. */
final class CodeProbe extends SignatureProbe {
  private final IndexInput data;
  private final long valuesAt;
  private final WordRows rows;

  CodeProbe(Signature signature, byte[] value, IndexInput data, long valuesAt) {
    super(signature, value);
    long[] code = new long[signature.codeWords()];
    Arrays.setAll(code, word -> Bytes.longAt(value, word * Long.BYTES));
    this.data = data;
    this.valuesAt = valuesAt;
    this.rows = new WordRows(code, data.length());
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    seekRows(position);
    rows.read(
        data,
        count,
        (int) Math.floor(limit),
        (row, words, at) -> {
          int distance = rows.differing(at);
          selection.add(row, distance, distance);
        });
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    seekRows(position);
    rows.read(data, count, Integer.MAX_VALUE, (row, words, at) -> lower[row] = rows.differing(at));
    System.arraycopy(lower, 0, upper, 0, count);
  }

  @Override
  public void share(Workspace workspace) {
    rows.share(workspace);
  }

  private void seekRows(long position) throws IOException {
    data.seek(position);
    data.seek(valuesAt + data.readLong());
  }
}
