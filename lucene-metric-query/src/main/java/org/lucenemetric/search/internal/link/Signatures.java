package org.lucenemetric.search.internal.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;

/**
 * The metric's bit signature of each document's value, on the heap. It rules out most documents in
 * a few nanoseconds, where fetching and measuring the value takes a hundred. Thread-safe.
 */
final class Signatures {
  private static final int SAMPLE_SIZE = 1_000;

  /** Starts the row of a document with no value or with several, which has no signature. */
  private static final long NO_ROW = -1;

  private final Signature signature;
  private final Similarity similarity;

  /**
   * The number of longs in a row. The first holds two sizes of the value: that of {@link
   * Signature#sign} in its high half, and that of {@link Similarity#size} in its low. The
   * signature's words follow.
   */
  private final int stride;

  private final long[] rows;

  private Signatures(
      Signature signature, Similarity similarity, SortedSetDocValues values, int[] ordOfDoc)
      throws IOException {
    this.signature = signature;
    this.similarity = similarity;
    stride = 1 + signature.words();
    rows = new long[stride * ordOfDoc.length];
    int[] firstDocOfOrd = new int[(int) values.getValueCount()];
    Arrays.fill(firstDocOfOrd, -1);
    for (int doc = 0; doc < ordOfDoc.length; doc++) {
      int ord = ordOfDoc[doc];
      if (ord < 0) {
        rows[stride * doc] = NO_ROW;
      } else if (firstDocOfOrd[ord] < 0) {
        firstDocOfOrd[ord] = doc;
        System.arraycopy(
            row(Column.untagged(values.lookupOrd(ord))), 0, rows, stride * doc, stride);
      } else {
        System.arraycopy(rows, stride * firstDocOfOrd[ord], rows, stride * doc, stride);
      }
    }
  }

  /**
   * Signs a column, or returns null if its metric has no signatures or no array could hold them.
   *
   * @param ordOfDoc negative for a document with no value or with several
   */
  static @Nullable Signatures of(Rule.Field field, SortedSetDocValues values, int[] ordOfDoc)
      throws IOException {
    Signature.Family family = field.metric().signatures();
    long count = values.getValueCount();
    if (family == null || count == 0) {
      return null;
    }
    List<byte[]> sample = new ArrayList<>();
    for (long ord = 0; ord < count; ord += 1 + count / SAMPLE_SIZE) {
      sample.add(BytesRef.deepCopyOf(Column.untagged(values.lookupOrd(ord))).bytes);
    }
    Signature signature = family.fit(sample);
    return (1L + signature.words()) * ordOfDoc.length > ArrayUtil.MAX_ARRAY_LENGTH
        ? null
        : new Signatures(signature, field.similarity(), values, ordOfDoc);
  }

  /** Returns the row for an encoded value. */
  long[] row(BytesRef value) {
    long[] row = new long[stride];
    long size = signature.sign(value.bytes, value.offset, value.length, row, 1);
    row[0] = size << Integer.SIZE | similarity.size(value);
    return row;
  }

  /** Returns an upper bound on the similarity between a document's value and that of a row. */
  double ceiling(long[] row, int doc) {
    long sizes = rows[stride * doc];
    if (sizes == NO_ROW) {
      return 1;
    }
    int missing = 0;
    int extra = 0;
    for (int word = 1; word < stride; word++) {
      missing += Long.bitCount(row[word] & ~rows[stride * doc + word]);
      extra += Long.bitCount(rows[stride * doc + word] & ~row[word]);
    }
    int size = (int) (sizes >>> Integer.SIZE);
    double least =
        signature.minDistance(missing, extra, (int) (row[0] >>> Integer.SIZE), size, size);
    return least > 0 ? similarity.at(least, Math.max((int) row[0], (int) sizes)) : 1;
  }
}
