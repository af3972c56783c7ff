package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.LongValues;
import org.apache.lucene.util.packed.DirectReader;
import org.apache.lucene.util.packed.DirectWriter;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;

/**
 * Where a file holds an array of non-negative numbers of equal width.
 *
 * @param start the position in the file
 * @param bits the width of each number, as {@link DirectWriter} packs it; 0 for {@link #IDENTITY}
 */
public record PackedArray(long start, int bits) {
  /** The array in which each number is its own index. It takes no room in the file. */
  public static final PackedArray IDENTITY = new PackedArray(0, 0);

  /** Writes the given count of numbers, none above {@code max}, which the source must add. */
  public static PackedArray write(
      IndexOutput data, long count, long max, IOConsumer<DirectWriter> source) throws IOException {
    PackedArray array = new PackedArray(data.getFilePointer(), DirectWriter.bitsRequired(max));
    DirectWriter writer = DirectWriter.getInstance(data, count, array.bits);
    source.accept(writer);
    writer.finish();
    return array;
  }

  /** Writes the longs that a spool holds, none above {@code max}. */
  public static PackedArray write(IndexOutput data, Spool longs, long max) throws IOException {
    long count = longs.length() / Long.BYTES;
    IndexInput in = longs.read();
    return write(
        data,
        count,
        max,
        writer -> {
          for (long i = 0; i < count; i++) {
            writer.add(in.readLong());
          }
        });
  }

  /** Reads what {@link #writeMeta} wrote. */
  public static PackedArray readMeta(DataInput meta) throws IOException {
    return new PackedArray(meta.readVLong(), Checked.readBetween(meta, "bit width", 0, Long.SIZE));
  }

  /** Writes where the array is. */
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeVLong(start);
    meta.writeVInt(bits);
  }

  /** Returns the numbers, given the whole file. */
  public LongValues open(RandomAccessInput data) {
    return bits == 0 ? LongValues.IDENTITY : DirectReader.getInstance(data, bits, start);
  }
}
