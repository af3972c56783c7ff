package org.lucenemetric.sprawl.internal.table.signature;

import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.minSize;
import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.sizes;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;
import org.lucenemetric.metric.internal.text.LetterCodes;
import org.lucenemetric.sprawl.internal.store.Narrowing;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/**
 * Builds a {@link SignatureTable}: its boxes, and the cuts of its tree. A point's <i>lead</i>, the
 * part of its row that the tree is cut by, is the whole signature and then the size. Each subclass
 * writes one kind of bucket.
 */
public abstract class SignatureBuilder implements TableBuilder {
  private static final int SAMPLE_SIZE = 2048;

  /**
   * Rows count as alike in size while the range of their sizes is at most this share of the least.
   */
  private static final double ALIKE_SIZES = 1 / 32.0;

  /** The rows in a bucket whose box is expected to prune. */
  private static final int SMALL_BUCKET = 512;

  final Signature signature;
  final int words;

  SignatureBuilder(Signature signature) {
    this.signature = signature;
    this.words = signature.words();
  }

  /** Fits a signature to a sample of the values, and returns the builder that suits it. */
  public static SignatureBuilder fit(Signature.Family family, Values values) throws IOException {
    List<byte[]> sample = values.sample(SAMPLE_SIZE);
    Signature signature = family.fit(sample);
    Sketch sketch = signature.sketch();
    if (sketch != null) {
      return new ShortTextBuilder(signature, sketch, values);
    } else if (signature.isOneSided()) {
      return new LongTextBuilder(signature, LetterCodes.fit(signature, sample), values);
    } else if (signature.codeWords() > 0 && Narrowing.of(values) == Narrowing.NONE) {
      return new CodeBuilder(signature);
    }
    return new PopcountBuilder(signature);
  }

  @Override
  public Table finish(IndexOutput data) {
    return new SignatureTable(signature, 0, null);
  }

  @Override
  public int bucketSize() {
    return SMALL_BUCKET;
  }

  /** A row is bounded by the range of its bucket's sizes, so that range must be narrow. */
  @Override
  public boolean shouldSplit(Rows rows, int from, int to) {
    return to - from > Long.SIZE && varies(sizeRange(rows, from, to));
  }

  private static boolean varies(long sizes) {
    return maxSize(sizes) - minSize(sizes) > minSize(sizes) * ALIKE_SIZES;
  }

  @Override
  public int leadWords() {
    return words + 1;
  }

  @Override
  public void lead(BytesRef value, long[] lead, int at) {
    lead[at + words] = signature.sign(value.bytes, value.offset, value.length, lead, at);
  }

  /**
   * Cuts by size until the sizes are alike, and then by the bit that is nearest to halving the
   * rows.
   */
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

  final long sizeRange(Rows rows, int from, int to) {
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

  /**
   * Writes the box of some rows, and then for each bit of a signature the set of rows that have it.
   */
  final void writeSlices(DataOutput out, Rows rows, int from, int to) throws IOException {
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
  }
}
