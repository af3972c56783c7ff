package org.lucenemetric.sprawl.internal.root.block;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongValues;
import org.apache.lucene.util.MathUtil;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.root.RootCursor;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.ValueArray;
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
 * @param blocks the root of each block
 * @param signature the map from values to codes
 * @param points the number of points
 */
public record BlockRoots(int keyBits, List<Block> blocks, Signature signature, int points)
    implements Root {
  /** The byte that names this kind of root in the metadata. */
  public static final byte KIND = 1;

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
  public record Block(int shift, long codes, long starts, PackedArray points) {}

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
      List<Block> blocks = new ArrayList<>();
      for (int root = 0; root < count; root++) {
        blocks.add(writeRoot(data, scratch, codes, root * blockBits, keyBits));
      }
      return new BlockRoots(keyBits, List.copyOf(blocks), signature, values.size());
    }
  }

  private static Block writeRoot(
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
      return new Block(shift, codesStart, startsStart, packed);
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

  static int key(long code, int shift, int keyBits) {
    return (int) (code >>> shift) & ((1 << keyBits) - 1);
  }

  /** Reads what {@link #writeMeta} wrote after the kind. */
  public static BlockRoots readMeta(DataInput meta, Table table, int points) throws IOException {
    if (!(table instanceof SignatureTable signatures) || signatures.signature().codeBits() == 0) {
      throw new CorruptIndexException("block roots need a table of short codes", meta);
    }
    int keyBits = Checked.readBetween(meta, "key width", 1, MAX_BLOCK_BITS);
    List<Block> blocks = new ArrayList<>();
    for (int left = Checked.readBetween(meta, "root count", 1, Long.SIZE); left > 0; left--) {
      blocks.add(
          new Block(
              meta.readVInt(), meta.readVLong(), meta.readVLong(), PackedArray.readMeta(meta)));
    }
    return new BlockRoots(keyBits, List.copyOf(blocks), signatures.signature(), points);
  }

  @Override
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeByte(KIND);
    meta.writeVInt(keyBits);
    meta.writeVInt(blocks.size());
    for (Block block : blocks) {
      meta.writeVInt(block.shift);
      meta.writeVLong(block.codes);
      meta.writeVLong(block.starts);
      block.points.writeMeta(meta);
    }
  }

  @Override
  public String describe() {
    return blocks.size() + " block roots";
  }

  @Override
  public RootCursor open(byte[] centre, IndexInput data, Candidates candidates, Goal goal)
      throws IOException {
    return new BlockCursor(this, code(new BytesRef(centre)), data, candidates, goal);
  }

  private long code(BytesRef value) {
    long[] code = new long[1];
    signature.sign(value.bytes, value.offset, value.length, code, 0);
    return code[0];
  }

  /** Each block must list every point under its key: in order, and so each just once. */
  @Override
  public int findMisplaced(IndexInput data, ValueArray.Reader values) throws IOException {
    RandomAccessInput numbers = Inputs.randomAccess(data);
    for (Block block : blocks) {
      LongValues pointOf = block.points.open(numbers);
      long previous = -1;
      for (int index = 0; index < points; index++) {
        int point = (int) pointOf.get(index);
        long code = code(values.get(point));
        long key = key(code, block.shift, keyBits);
        long list = numbers.readLong(block.starts + key * Integer.BYTES);
        if (numbers.readLong(block.codes + (long) index * Long.BYTES) != code
            || index < (int) list
            || index >= list >>> 32
            || (key << 32 | point) <= previous) {
          return point;
        }
        previous = key << 32 | point;
      }
    }
    return -1;
  }
}
