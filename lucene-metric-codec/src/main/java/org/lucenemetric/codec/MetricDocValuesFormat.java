package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.lucenemetric.codec.internal.LuceneRelease;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/**
 * Doc values that hold a sprawl. {@link MetricCodec} chooses this format for each {@link
 * MetricField}; name it yourself only from a per-field format of your own.
 *
 * <p>It stores the distinct values of a sorted or sorted-set field itself, once, in the order of
 * the sprawl. {@link Lucene90DocValuesFormat} stores each document's ords, as sorted numerics, and
 * any other kind of doc values. Both files below have an index header and a checksum footer (see
 * {@link org.apache.lucene.codecs.CodecUtil}). Numbers are little-endian, positions count from the
 * start of the data file, and {@code X?} is a byte, 0 or 1, followed by an X if it is 1.
 *
 * <h2>Metadata, {@code .spm}</h2>
 *
 * <pre>
 * Meta        = Header, (FieldNumber:Int, Field)*, -1:Int, DataLength:Long, Footer
 * Field       = TagLength:VInt, Tag:Byte*, Metric:String, Layout:String, Bytes:VLong, Points,
 *               WhyNoSprawl:String, and if that is empty, Sprawl
 * Points      = Count:VInt, ValuesAt:VLong, MaxLength:VInt, Narrowing:VInt (from version 2),
 *               Offsets:Packed?, PointOfOrd:Packed
 * Sprawl      = Images? (from version 3), Docs:Packed, DocStarts:Packed?, Table, Tree:Ref,
 *               NodeCount:VLong, Root
 * Images      = Metric:String, ValuesAt, MaxLength, Narrowing, Offsets?     as in Points; for a
 *               lower bound, the built-in metric and the mapped values that all else is built over
 * Packed      = At:VLong, Bits:VInt                       an array written by DirectWriter;
 *                                                        with 0 bits, each number is its index
 * Table       = 0:Byte                                                             none
 *             | 1:Byte, Count:VInt, PivotOrd:Int*, Step:Double                     pivots
 *             | 2:Byte, Dimensions:VInt, Tails:VInt, Scale:Double, BasisAt:VLong   coordinates
 *             | 3:Byte, the parameters of the metric's signature                   signatures
 *             | 4:Byte, Boxes:Table, Scale:Double, Axes:VInt, CoarseWords:VInt,
 *               FineWords:VInt, FrameAt:VLong, FineRowsAt:VLong,      quantised, from version 2
 *               from version 3 GateCount:VInt, for each gate WordsBefore:VInt
 *             | 5:Byte, the parameters of the signature, ValuesAt:VLong   codes, from version 2
 *             | 6:Byte, the parameters of the signature, Count:VInt, Pools:VInt,
 *               Letter:VInt*                         signatures and letter codes, from version 3
 * Root        = 0:Byte                                                             none
 *             | 1:Byte, KeyBits:VInt, Count:VInt, Block*              block roots, in version 1
 *             | 2:Byte, Keys, Entries:VLong, ListsAt:VLong, ListOffsets:Packed,
 *               and for members, Band* over all the points          roots by key, from version 2
 * Block       = Shift:VInt, CodesAt:VLong, StartsAt:VLong, Points:Packed
 * Keys        = Blocks:VInt, Stride:VInt, KeyBits:VInt, TagBits:VInt               of codes
 *             | KeyCount:VInt                                                      of members
 *             | KeyCount:VInt, Pieces:VInt, TagBits:VInt, Count:VInt, Weight:VInt* of pieces
 *             | 0:VInt, and then the same     of pieces with no gaps for swaps, from version 3
 * Band        = Stripes:VInt, MinSize:VInt, MaxSize:VInt     the sets in so many runs of 64 points
 * </pre>
 *
 * <p>Values lie end to end without their tag. There are no offsets if all are equally long, and no
 * document starts if each point has one document. With a narrowing of 1, 2 or 3, each float of a
 * value is stored as an unsigned byte, a signed byte or a half float.
 *
 * <h2>Data, {@code .spd}</h2>
 *
 * <p>For each field: the basis of a coordinate table, the frame of a quantised one, the nodes, the
 * values, and the arrays that the metadata points to. Nodes start at multiples of 8 bytes, children
 * before their parents. A {@code Ref} is a long: from the top, a zero bit, the kind (2 bits),
 * whether several edges lead to the node (1), its size (20), and its position in longs (40).
 *
 * <pre>
 * kind 0, bucket of Size points  = FirstPoint:Long, Rows
 * kind 1, clique of Size points  = FirstPoint:Long, Priority:Int, Pivots:Int, Radius:Float * Size^2
 * kind 2, boxes, of Size longs   = (Edge, Box)*
 * kind 3, ambits, of Size longs  = (Edge, Longs:Long, AmbitRow*)*
 * Edge     = Child:Ref, FirstPoint:Int, Count:Int         Count is 0 unless the region covers
 * AmbitRow = Foci:Int, Power:Float, Min:Float, Max:Float, (FocusOrd:Int, Weight:Float)*
 *
 * pivots:      Rows = for each stage of 16 pivots, for each point, Cell:Short * 16
 *              Box  = LeastCell:Short * 16, GreatestCell:Short * 16
 * coordinates: Rows = for each of up to 16 lead columns, for each point, a Float;
 *                     for each tail, for each point, Float * 32; padding to a long
 *              Box  = for each lead column, Least:Float, Greatest:Float
 * quantised:   Rows = for each word, for each point, an Int of eight digits, the first lowest, and
 *                     each Gate after its WordsBefore words; for each of SquaredNorm,
 *                     Rest and Error, for each point, a Float; padding to a long
 *              Gate = MinPower:Float, PowerStep:Float, RestStep:Float, ErrorStep:Float, for each
 *                     point an Int of steps: from the lowest, Rest:11, Error:9 and Power:12 bits
 *              Box  = as for coordinates
 *              Frame = Centre:Float*, for each i below half, for each axis, Shorts (entry i, entry
 *                     i + half), in version 2 first by axis and then by i; Coarse, Fine
 *              Coarse, Fine = for each digit Axis:Int, for each Origin:Float, for each Step:Float
 *              FineRows = for each point, Word:Int*, SquaredNorm:Float, Rest:Float, Error:Float
 * signatures:  Rows = MinSize:Int, MaxSize:Int, for each point, Word:Long*
 *   of letters Rows = Box; for each bit, the set of points that have it, in whole longs;
 *                     if there is just one word, for each point, Sketch:Long, and the points
 *                     are in order of their first documents; otherwise, for each 64 points,
 *                     MinSize:Int, MaxSize:Int
 *              Box  = MinSize:Int, MaxSize:Int, for each word, And:Long, Or:Long
 *   with codes Rows = those of letters; for each group of 256 points, Columns:Long; then for each
 *                     group, bit of a code and column, a Long for each 64 points of the group
 * codes:       Rows = Offset:Long, where the bucket's values start, counted from ValuesAt
 *              Box  = as for signatures
 * block root:  Code:Long for each point, by key; Start:Int * (2^KeyBits + 1)
 * </pre>
 *
 * <p>A letter's code has five bits: 1 plus its place among the listed letters, or else 1 plus their
 * count plus its hash into the pools. A bucket's texts are in order of length, and each is padded
 * at the front with code 0 to its group's columns. A group whose codes would take more than a byte
 * for each letter, or that has a text of over 4,096 letters, has no columns.
 *
 * <p>A root by key has a list for each key, end to end, and then eight zero bytes. Its offsets give
 * where each list starts, and the last ends, in bytes from {@code ListsAt}. A list is entries in
 * ascending order of point, packed from the lowest bit up and padded to a byte. An entry is a
 * point, in the bits that the greatest needs, and above it a tag; it takes 8 bits at least. Where
 * there are no tags, a list of as many longs as there are runs of 64 points is instead a bit for
 * each point.
 */
public final class MetricDocValuesFormat extends DocValuesFormat {
  /** The name by which Lucene's service loader finds this format. */
  public static final String NAME = "LuceneMetric1";

  static final int VERSION_START = 1;
  static final int VERSION_CURRENT = 3;
  static final SprawlFiles FILES = new SprawlFiles("LuceneMetric", "spm", "spd", VERSION_START);

  private final int heapBudget;

  /** Creates the format. */
  public MetricDocValuesFormat() {
    this(Scratch.DEFAULT_BUDGET);
  }

  /** Creates a format whose builds spill sooner or later than usual. */
  MetricDocValuesFormat(int heapBudget) {
    super(NAME);
    this.heapBudget = heapBudget;
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    // Not in the constructor: if that threw, Lucene could load no doc-values format at all.
    Installation.check();
    return new MetricDocValuesConsumer(state, heapBudget);
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    LuceneRelease.check();
    return new MetricDocValuesProducer(state);
  }
}
