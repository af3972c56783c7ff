package org.lucenemetric.sprawl.internal.table.signature;

import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.minSize;
import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.sizes;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;
import org.lucenemetric.sprawl.internal.store.Narrowing;
import org.lucenemetric.sprawl.internal.store.scratch.FirstDocs;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/** Builds a {@link SignatureTable}. A lead is the whole signature and then the size. */
public final class SignatureBuilder implements TableBuilder {
  private final Signature signature;
  private final Values values;
  private final int words;
  private final boolean valuesAreRows;
  private long rowsWritten;

  /** Creates a builder for a signature that has been fitted to the values. */
  public SignatureBuilder(Signature signature, Values values) throws IOException {
    this.values = values;
    this.signature = signature;
    this.words = signature.words();
    this.valuesAreRows = signature.codeWords() > 0 && Narrowing.of(values) == Narrowing.NONE;
  }

  /** The values are what is written next. */
  @Override
  public Table finish(IndexOutput data) {
    return new SignatureTable(signature, valuesAreRows ? data.getFilePointer() : 0);
  }

  /** Boxes prune codes only at radii that a root serves, so their buckets are made for a pass. */
  @Override
  public int bucketSize() {
    return hasLongTexts() || valuesAreRows ? Table.MAX_BUCKET_SIZE : 512;
  }

  private boolean hasLongTexts() {
    return signature.isOneSided() && signature.sketch() == null;
  }

  /**
   * Unless stripes have their own, rows are bounded by their bucket's sizes, so those must be
   * close.
   */
  @Override
  public boolean shouldSplit(Rows rows, int from, int to) {
    return !hasLongTexts() && to - from > Long.SIZE && varies(sizeRange(rows, from, to));
  }

  @Override
  public void arrange(Rows rows, int from, int to, FirstDocs docs) throws IOException {
    if (hasLongTexts()) {
      rows.sort(from, to, row -> (int) rows.word(row, words));
    } else if (signature.isOneSided()) {
      rows.sort(from, to, row -> docs.of(rows.ord(row)));
    }
  }

  private static boolean varies(long sizes) {
    return maxSize(sizes) - minSize(sizes) > minSize(sizes) / 32;
  }

  @Override
  public int leadWords() {
    return words + 1;
  }

  @Override
  public void lead(BytesRef value, long[] lead, int at) {
    lead[at + words] = signature.sign(value.bytes, value.offset, value.length, lead, at);
  }

  /** The size while it varies by more than a few percent, and then the most evenly set bit. */
  @Override
  public @Nullable Column widestColumn(Rows sample) {
    if (varies(sizeRange(sample, 0, sample.size()))) {
      return (lead, at) -> (int) lead[at + words];
    }
    int[] set = new int[words * Long.SIZE];
    for (int row = 0; row < sample.size(); row++) {
      for (int word = 0; word < words; word++) {
        for (long bits = sample.word(row, word); bits != 0; bits &= bits - 1) {
          set[word * Long.SIZE + Long.numberOfTrailingZeros(bits)]++;
        }
      }
    }
    int best = 0;
    for (int bit = 1; bit < set.length; bit++) {
      if (Math.abs(2 * set[bit] - sample.size()) < Math.abs(2 * set[best] - sample.size())) {
        best = bit;
      }
    }
    int bit = best;
    return set[bit] % sample.size() == 0
        ? null
        : (lead, at) -> (int) (lead[at + bit / Long.SIZE] >>> bit) & 1;
  }

  private long sizeRange(Rows rows, int from, int to) {
    int min = Integer.MAX_VALUE;
    int max = 0;
    for (int row = from; row < to; row++) {
      min = Math.min(min, (int) rows.word(row, words));
      max = Math.max(max, (int) rows.word(row, words));
    }
    return sizes(min, max);
  }

  @Override
  public long[] box(Rows rows, int from, int to) {
    long[] box = new long[1 + 2 * words];
    box[0] = sizeRange(rows, from, to);
    for (int word = 0; word < words; word++) {
      box[1 + 2 * word] = -1;
      for (int row = from; row < to; row++) {
        box[1 + 2 * word] &= rows.word(row, word);
        box[2 + 2 * word] |= rows.word(row, word);
      }
    }
    return box;
  }

  @Override
  public void cover(long[] box, long[] other) {
    box[0] =
        sizes(
            Math.min(minSize(box[0]), minSize(other[0])),
            Math.max(maxSize(box[0]), maxSize(other[0])));
    for (int word = 0; word < words; word++) {
      box[1 + 2 * word] &= other[1 + 2 * word];
      box[2 + 2 * word] |= other[2 + 2 * word];
    }
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    if (signature.isOneSided()) {
      writeSlices(out, rows, from, to);
      return;
    } else if (valuesAreRows) {
      out.writeLong(rowsWritten * signature.codeWords() * Long.BYTES);
      rowsWritten += to - from;
      return;
    }
    out.writeLong(sizeRange(rows, from, to));
    for (int row = from; row < to; row++) {
      for (int word = 0; word < words; word++) {
        out.writeLong(rows.word(row, word));
      }
    }
  }

  private void writeSlices(DataOutput out, Rows rows, int from, int to) throws IOException {
    int stripes = SliceProbe.stripes(to - from);
    long[] slices = new long[words * Long.SIZE * stripes];
    for (int row = 0; row < to - from; row++) {
      for (int word = 0; word < words; word++) {
        for (long bits = rows.word(from + row, word); bits != 0; bits &= bits - 1) {
          int bit = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
          slices[bit * stripes + row / Long.SIZE] |= 1L << row;
        }
      }
    }
    for (long word : box(rows, from, to)) {
      out.writeLong(word);
    }
    for (long word : slices) {
      out.writeLong(word);
    }
    Sketch sketch = signature.sketch();
    if (sketch == null) {
      for (int row = from; row < to; row += Long.SIZE) {
        out.writeLong(sizeRange(rows, row, Math.min(to, row + Long.SIZE)));
      }
      return;
    }
    for (int row = from; row < to; row++) {
      BytesRef value = values.get(rows.ord(row));
      out.writeLong(sketch.of(value.bytes, value.offset, value.length));
    }
  }
}
