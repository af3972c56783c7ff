package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongValues;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/**
 * Where a file holds the values of a segment's points, end to end and in point order.
 *
 * @param start the position of the first value
 * @param maxLength the length of the longest value
 * @param narrowing how the values are made shorter, if all of them can be
 * @param offsets where each value starts and the last ends; null if all are equally long
 */
public record ValueArray(
    long start, int maxLength, Narrowing narrowing, @Nullable PackedArray offsets) {

  /** Writes the values in the order of the ords, an int for each, that the spool holds. */
  public static ValueArray write(IndexOutput data, Values values, Spool ords) throws IOException {
    Narrowing narrowing = Narrowing.of(values);
    long start = data.getFilePointer();
    IndexInput order = ords.read();
    for (int point = 0; point < values.size(); point++) {
      BytesRef value = narrowing.narrow(values.get(order.readInt()));
      data.writeBytes(value.bytes, value.offset, value.length);
    }
    long total = data.getFilePointer() - start;
    if (total == (long) values.size() * narrowing.storedLength(values.maxLength())) {
      return new ValueArray(start, values.maxLength(), narrowing, null);
    }
    order.seek(0);
    PackedArray offsets =
        PackedArray.write(
            data,
            values.size() + 1L,
            total,
            writer -> {
              long offset = 0;
              for (int point = 0; point < values.size(); point++) {
                writer.add(offset);
                offset += values.length(order.readInt());
              }
              writer.add(offset);
            });
    return new ValueArray(start, values.maxLength(), narrowing, offsets);
  }

  /** Reads what {@link #writeMeta} wrote. */
  public static ValueArray readMeta(MetaInput meta) throws IOException {
    DataInput in = meta.in();
    return new ValueArray(
        in.readVLong(),
        Checked.readBetween(in, "value length", 0, IndexWriter.MAX_TERM_LENGTH),
        meta.version() < 2 ? Narrowing.NONE : Narrowing.readMeta(in),
        in.readByte() == 0 ? null : PackedArray.readMeta(in));
  }

  /** Writes where the array is. */
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeVLong(start);
    meta.writeVInt(maxLength);
    narrowing.writeMeta(meta);
    meta.writeByte((byte) (offsets == null ? 0 : 1));
    if (offsets != null) {
      offsets.writeMeta(meta);
    }
  }

  /** Returns a reader that moves the given input, the whole file. */
  public Reader open(IndexInput data) throws IOException {
    return new Reader(this, data);
  }

  /** Reads values by point. */
  public static final class Reader implements ValueSource {
    /** Up to this length, a value is quicker to read long by long than to copy. */
    private static final int SHORT_BYTES = 4 * Long.BYTES;

    private final IndexInput in;
    private final RandomAccessInput numbers;
    private final Prefetcher prefetcher;
    private final long start;
    private final int maxLength;
    private final Narrowing narrowing;
    private final int storedLength;
    private final @Nullable LongValues offsets;
    private final BytesRef single = new BytesRef();
    private long[] starts = LongsRef.EMPTY_LONGS;

    private Reader(ValueArray array, IndexInput data) throws IOException {
      this.in = data;
      this.start = array.start;
      this.maxLength = array.maxLength;
      this.narrowing = array.narrowing;
      this.storedLength = narrowing.storedLength(maxLength);
      this.numbers = Inputs.randomAccess(in);
      this.prefetcher = new Prefetcher(in);
      this.offsets = array.offsets == null ? null : array.offsets.open(numbers);
    }

    @Override
    public int maxLength() {
      return maxLength;
    }

    /**
     * Copies a point's value into the buffer, from the given index, and returns its length. That is
     * quicker with room for eight more bytes, which it may overwrite.
     */
    public int read(int point, byte[] buffer, int at) throws IOException {
      long offset = offset(point);
      int length = length(point, offset);
      if (buffer.length - at - length >= Long.BYTES) {
        copy(start + offset, buffer, at, length);
      } else {
        copyInBulk(start + offset, buffer, at, length);
      }
      return length;
    }

    /** Returns a point's value, in a buffer that the next call reuses. */
    public BytesRef get(int point) throws IOException {
      single.bytes = ArrayUtil.growNoCopy(single.bytes, maxLength + Long.BYTES);
      single.length = read(point, single.bytes, 0);
      return single;
    }

    /** Locates all the values before it copies any, and copies neighbours together. */
    @Override
    public byte[] read(int[] points, int count, byte[] buffer, int[] ends) throws IOException {
      starts = ArrayUtil.growNoCopy(starts, count);
      for (int i = 0, at = 0; i < count; at = ends[i++]) {
        starts[i] = offset(points[i]);
        ends[i] = at + length(points[i], starts[i]);
      }
      if (offsets == null
          && storedLength > SHORT_BYTES
          && points[count - 1] - points[0] != count - 1) {
        prefetcher.fetch(count, i -> start + starts[i], storedLength);
      }
      byte[] bytes = ArrayUtil.growNoCopy(buffer, ends[count - 1] + Long.BYTES);
      for (int i = 0, at = 0; i < count; at = ends[i++]) {
        long position = start + starts[i];
        while (i + 1 < count && points[i + 1] == points[i] + 1) {
          i++;
        }
        copy(position, bytes, at, ends[i] - at);
      }
      return bytes;
    }

    /** May overwrite up to seven more bytes. */
    private void copy(long position, byte[] bytes, int at, int length) throws IOException {
      if (narrowing == Narrowing.NONE
          && length <= SHORT_BYTES
          && position <= in.length() - SHORT_BYTES) {
        for (int done = 0; done < length; done += Long.BYTES) {
          BitUtil.VH_LE_LONG.set(bytes, at + done, numbers.readLong(position + done));
        }
      } else {
        copyInBulk(position, bytes, at, length);
      }
    }

    private void copyInBulk(long position, byte[] bytes, int at, int length) throws IOException {
      int stored = narrowing.storedLength(length);
      in.seek(position);
      in.readBytes(bytes, at + length - stored, stored);
      narrowing.widen(bytes, at, length);
    }

    private long offset(int point) {
      return offsets == null ? (long) point * storedLength : offsets.get(point);
    }

    private int length(int point, long offset) throws CorruptIndexException {
      long length = offsets == null ? maxLength : offsets.get(point + 1L) - offset;
      if (length < 0 || length > maxLength) {
        throw new CorruptIndexException("point " + point + " has length " + length, in);
      }
      return (int) length;
    }
  }
}
