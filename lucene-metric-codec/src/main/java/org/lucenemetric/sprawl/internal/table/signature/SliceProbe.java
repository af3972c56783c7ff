package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.store.Inputs;

/**
 * Reads buckets that hold signatures as <i>slices</i>: for each bit, the set of rows that have it.
 * The bound needs only the number of the query's bits that a row lacks, so only the slices of those
 * bits are read. They are added up in counters that are sliced likewise, with one long for each
 * binary digit of a <i>stripe</i> of 64 rows.
 */
abstract class SliceProbe extends SignatureProbe {
  final RandomAccessInput data;

  SliceProbe(Signature signature, byte[] value, IndexInput in) throws IOException {
    super(signature, value);
    this.data = Inputs.randomAccess(in);
  }

  /** Returns the number of stripes that hold so many rows. */
  static int stripes(int rows) {
    return (rows + Long.SIZE - 1) / Long.SIZE;
  }

  /** Returns the rows of a stripe that come before the given row, which must be past its first. */
  static long rowsBefore(int row, int stripe) {
    return (stripe + 1) * Long.SIZE <= row ? -1L : -1L >>> -row;
  }

  /** Returns the carry out of adding three bits, in each of 64 places. */
  static long carry(long a, long b, long c) {
    return (a & b) | ((a ^ b) & c);
  }

  /** Returns where a bit's slice starts. */
  final long slice(long position, int count, int bit) {
    return position + Long.BYTES * (1 + 2L * query.length + (long) bit * stripes(count));
  }

  /** Returns where a bucket's slices end. */
  final long afterSlices(long position, int count) {
    return slice(position, count, query.length * Long.SIZE);
  }

  /** Returns how many of the query's bits in a word no row has, by the bucket's box. */
  final int absent(long position, int word) throws IOException {
    return Long.bitCount(query[word] & ~inAny(position, word));
  }

  /** Returns the query's bits in a word that some rows have and some lack: the slices to read. */
  final long disputed(long position, int word) throws IOException {
    long inAll = data.readLong(position + Long.BYTES * (1 + 2L * word));
    return query[word] & inAny(position, word) & ~inAll;
  }

  private long inAny(long position, int word) throws IOException {
    return data.readLong(position + Long.BYTES * (2 + 2L * word));
  }
}
