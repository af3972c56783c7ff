package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.store.scratch.FirstDocs;

/**
 * A table fitted to a segment's values, as a build sees it. Boxes and cuts use only the <i>lead</i>
 * of a row, its first few columns; the rest is computed when the row's bucket is written.
 */
public interface TableBuilder {

  /** Segments with fewer points than this are searched fastest with no table. */
  int MIN_POINTS = 24;

  /** The most pivots that a table may have. */
  int MAX_PIVOTS = 256;

  /** Writes whatever follows the last bucket, and returns the table that a search reads. */
  Table finish(IndexOutput data) throws IOException;

  /** Returns the size of bucket at which a search through this table is fastest. */
  int bucketSize();

  /** Returns whether the rows in a range, however few, are too unlike to share a bucket. */
  default boolean shouldSplit(Rows rows, int from, int to) {
    return false;
  }

  /** Puts the rows of a bucket in the order that its probe expects, if it expects any. */
  default void arrange(Rows rows, int from, int to, FirstDocs docs) throws IOException {}

  /** Returns the number of longs in a lead. */
  int leadWords();

  /** Writes a value's lead from the given index. */
  void lead(BytesRef value, long[] words, int at) throws IOException;

  /** Returns the column that best splits rows like the sample, or null if they are all alike. */
  @Nullable Column widestColumn(Rows sample);

  /** Returns the smallest box that covers the rows in the range. */
  long[] box(Rows rows, int from, int to);

  /** Grows a box to cover another. */
  void cover(long[] box, long[] other);

  /** Writes the rows of a bucket in full, as a whole number of longs. */
  void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException;

  /** One column of the leads. */
  interface Column {
    /** Returns a number that orders leads by this column, given where a lead starts. */
    int key(long[] words, int at);
  }
}
