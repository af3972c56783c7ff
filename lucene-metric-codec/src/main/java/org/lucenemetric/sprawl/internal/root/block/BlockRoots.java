package org.lucenemetric.sprawl.internal.root.block;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.MathUtil;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.scratch.PairSorter;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.signature.SignatureTable;

/**
 * A group of roots for codes of up to 64 bits, each of which lists all the points by a different
 * block of their bits: the multi-index hashing of Norouzi, Punjani and Fleet.
 *
 * @param keyBits the number of bits of its block by which a root lists
 * @param roots the roots
 */
public record BlockRoots(int keyBits, List<Root> roots) {
  private static final int MIN_POINTS = 1024;
  private static final int MAX_BLOCK_BITS = 16;

  /**
   * One root.
   *
   * @param shift the lowest bit of its block
   * @param codes where the file holds the codes, as longs in order of key
   * @param starts where it holds, as ints, the index of each key's first code and then the count
   * @param points the point of each code
   */
  public record Root(int shift, long codes, long starts, PackedArray points) {}

  /** Writes the roots, or returns null if the values are not short codes or are too few to gain. */
  public static @Nullable BlockRoots write(
      IndexOutput data, Scratch scratch, Table table, Values values, Spool ordOfPoint)
      throws IOException {
    if (values.size() < MIN_POINTS
        || !(table instanceof SignatureTable signatures)
        || signatures.signature().codeBits() == 0) {
      return null;
    }
    Signature signature = signatures.signature();
    // Blocks of about log n bits leave about a point a key. So a small segment has more roots, and
    // a search looks up far fewer keys in each.
    int sizeBits = MathUtil.log(values.size(), 2);
    int count =
        Math.max(
            (signature.codeBits() + MAX_BLOCK_BITS - 1) / MAX_BLOCK_BITS,
            Math.round((float) signature.codeBits() / sizeBits));
    int blockBits = signature.codeBits() / count;
    int keyBits = Math.min(blockBits, sizeBits);
    try (Spool codes = scratch.newSpool()) {
      IndexInput ords = ordOfPoint.read();
      long[] code = new long[1];
      for (int point = 0; point < values.size(); point++) {
        BytesRef value = values.get(ords.readInt());
        signature.sign(value.bytes, value.offset, value.length, code, 0);
        codes.writeLong(code[0]);
      }
      List<Root> roots = new ArrayList<>();
      for (int root = 0; root < count; root++) {
        roots.add(writeRoot(data, scratch, codes, root * blockBits, keyBits));
      }
      return new BlockRoots(keyBits, List.copyOf(roots));
    }
  }

  private static Root writeRoot(
      IndexOutput data, Scratch scratch, Spool codes, int shift, int keyBits) throws IOException {
    int size = (int) (codes.length() / Long.BYTES);
    RandomAccessInput codeOf = codes.read().randomAccessSlice(0, codes.length());
    int[] counts = new int[1 << keyBits];
    try (PairSorter sorter = new PairSorter(scratch);
        Spool order = scratch.newSpool()) {
      for (int point = 0; point < size; point++) {
        sorter.add(key(codeOf.readLong((long) point * Long.BYTES), shift, keyBits), point);
      }
      sorter.drain(
          (key, point) -> {
            counts[key]++;
            order.writeInt(point);
          });
      long codesStart = data.alignFilePointer(Long.BYTES);
      writeCodes(data, codeOf, order.read(), size);
      long startsStart = data.getFilePointer();
      int start = 0;
      for (int count : counts) {
        data.writeInt(start);
        start += count;
      }
      data.writeInt(start);
      IndexInput points = order.read();
      PackedArray packed =
          PackedArray.write(
              data,
              size,
              size,
              writer -> {
                for (int i = 0; i < size; i++) {
                  writer.add(points.readInt());
                }
              });
      return new Root(shift, codesStart, startsStart, packed);
    }
  }

  /** Fetches many codes before it writes any, so that their cache misses overlap. */
  private static void writeCodes(
      IndexOutput data, RandomAccessInput codeOf, IndexInput points, int size) throws IOException {
    int[] batch = new int[256];
    long[] codes = new long[batch.length];
    for (int left = size; left > 0; left -= batch.length) {
      int count = Math.min(left, batch.length);
      points.readInts(batch, 0, count);
      for (int i = 0; i < count; i++) {
        codes[i] = codeOf.readLong((long) batch[i] * Long.BYTES);
      }
      for (int i = 0; i < count; i++) {
        data.writeLong(codes[i]);
      }
    }
  }

  public static int key(long code, int shift, int keyBits) {
    return (int) (code >>> shift) & ((1 << keyBits) - 1);
  }

  public static BlockRoots readMeta(DataInput meta) throws IOException {
    int keyBits = Checked.readBetween(meta, "key width", 1, MAX_BLOCK_BITS);
    List<Root> roots = new ArrayList<>();
    for (int left = Checked.readBetween(meta, "root count", 1, Long.SIZE); left > 0; left--) {
      roots.add(
          new Root(
              meta.readVInt(), meta.readVLong(), meta.readVLong(), PackedArray.readMeta(meta)));
    }
    return new BlockRoots(keyBits, List.copyOf(roots));
  }

  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeVInt(keyBits);
    meta.writeVInt(roots.size());
    for (Root root : roots) {
      meta.writeVInt(root.shift);
      meta.writeVLong(root.codes);
      meta.writeVLong(root.starts);
      root.points.writeMeta(meta);
    }
  }
}
