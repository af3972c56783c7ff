package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;

/**
 * Reads a file that is not mapped, as under {@code NIOFSDirectory}, in few system calls. Lucene's
 * buffered input makes one for each kilobyte of an array of numbers, and a table's rows are
 * megabytes of them.
 */
public final class BulkInput extends FilterIndexInput {
  /** The most that is read ahead, in bytes: a few buckets' rows. */
  private static final int MAX_WINDOW = 1 << 16;

  /** The bytes of the file from {@link #windowStart} on. */
  private ByteBuffer window = ByteBuffer.allocate(0);

  private long windowStart;

  // The bytes that the reader has said it will read next.
  private long announcedStart;
  private long announcedEnd;

  private BulkInput(IndexInput in) {
    super(in.toString(), in);
  }

  /** Returns the input, wrapped if its arrays would otherwise be slow to read. */
  public static IndexInput of(IndexInput in) {
    return in instanceof BufferedIndexInput ? new BulkInput(in) : in;
  }

  /** Says which bytes will be read next, so that an unmapped input reads just those ahead. */
  public static void announce(IndexInput in, long start, long length) {
    if (in instanceof BulkInput bulk) {
      bulk.announcedStart = start;
      bulk.announcedEnd = start + length;
    }
  }

  /**
   * Returns the next bytes. While each read starts where the one before it ended, the window
   * doubles; a read from elsewhere takes only what it needs.
   */
  private ByteBuffer read(int length) throws IOException {
    long position = in.getFilePointer();
    long at = position - windowStart;
    if (at < 0 || at + length > window.limit()) {
      long ahead = at >= 0 && at <= window.limit() ? 2L * window.limit() : 0;
      if (position >= announcedStart && position < announcedEnd) {
        ahead = announcedEnd - position;
      }
      ahead = Math.min(ahead, MAX_WINDOW);
      int size = (int) Math.max(length, Math.min(ahead, in.length() - position));
      byte[] bytes = ArrayUtil.growNoCopy(window.array(), size);
      window.limit(0); // so that a failed read leaves nothing stale
      in.readBytes(bytes, 0, size);
      window = ByteBuffer.wrap(bytes, 0, size).order(ByteOrder.LITTLE_ENDIAN);
      windowStart = position;
      at = 0;
    }
    in.seek(position + length);
    return window.position((int) at);
  }

  @Override
  public void readInts(int[] values, int offset, int count) throws IOException {
    read(count * Integer.BYTES).asIntBuffer().get(values, offset, count);
  }

  @Override
  public void readLongs(long[] values, int offset, int count) throws IOException {
    read(count * Long.BYTES).asLongBuffer().get(values, offset, count);
  }

  @Override
  public void readFloats(float[] values, int offset, int count) throws IOException {
    read(count * Float.BYTES).asFloatBuffer().get(values, offset, count);
  }

  @Override
  public long readLong() throws IOException {
    return in.readLong();
  }

  @Override
  public RandomAccessInput randomAccessSlice(long offset, long length) throws IOException {
    return in.randomAccessSlice(offset, length);
  }

  @Override
  public BulkInput clone() {
    return new BulkInput(in.clone());
  }
}
