package org.lucenemetric.sprawl.internal.table.edit;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.lucenemetric.metric.internal.text.LetterCodes;

/**
 * A bucket's texts in {@link LetterCodes}, as an {@link EditTable} reads them. The texts are in
 * order of length, in <i>groups</i> of four stripes of 64. First comes each group's number of
 * columns, as a long. Then, for each column of each group and each bit of a code, comes a
 * <i>plane</i>: a long for each stripe, with that bit of each text. Texts are padded at the front
 * with code 0.
 */
public final class EditRows {
  /** The stripes in a group, unless it is the last. */
  static final int STRIPES = 4;

  /** Longer texts get no planes, which bounds the heap that a search needs for them to 3 MB. */
  private static final int MAX_COLUMNS = 4096;

  private static final int GROUP = STRIPES * Long.SIZE;

  /** The texts of a bucket, from the shortest. */
  public interface Texts {
    /** Returns the codes of a text. */
    int[] codes(int row) throws IOException;
  }

  private final IndexInput data;
  private long position;
  private int rows;
  private long[] columnsOfGroup = LongsRef.EMPTY_LONGS;
  private int loaded;
  private long[] planes = LongsRef.EMPTY_LONGS;

  EditRows(IndexInput data) {
    this.data = data;
  }

  /** Writes the texts of a bucket, whose lengths are given. */
  public static void write(DataOutput out, int[] lengths, Texts texts) throws IOException {
    int[] columns = new int[groups(lengths.length)];
    for (int group = 0; group < columns.length; group++) {
      columns[group] = columnsWorthStoring(lengths, group);
      out.writeLong(columns[group]);
    }
    for (int group = 0; group < columns.length; group++) {
      int stride = stripes(lengths.length, group);
      long[] planes = new long[columns[group] * LetterCodes.BITS * stride];
      int first = group * GROUP;
      for (int row = first;
          planes.length > 0 && row < Math.min(lengths.length, first + GROUP);
          row++) {
        int at =
            (columns[group] - lengths[row]) * LetterCodes.BITS * stride + (row - first) / Long.SIZE;
        for (int code : texts.codes(row)) {
          for (int bit = 0; bit < LetterCodes.BITS; bit++, at += stride) {
            planes[at] |= (code >> bit & 1L) << row;
          }
        }
      }
      for (long word : planes) {
        out.writeLong(word);
      }
    }
  }

  /**
   * Returns a group's greatest length, or 0 if its planes would take over a byte for each letter.
   */
  private static int columnsWorthStoring(int[] lengths, int group) {
    int end = Math.min(lengths.length, (group + 1) * GROUP);
    long letters = 0;
    for (int row = group * GROUP; row < end; row++) {
      letters += lengths[row];
    }
    int columns = lengths[end - 1];
    long bytes = (long) columns * LetterCodes.BITS * stripes(lengths.length, group) * Long.BYTES;
    return columns <= MAX_COLUMNS && bytes <= letters ? columns : 0;
  }

  private static int groups(int rows) {
    return (rows + GROUP - 1) / GROUP;
  }

  private static int stripes(int rows, int group) {
    return Math.min(STRIPES, (rows - group * GROUP + Long.SIZE - 1) / Long.SIZE);
  }

  /** Turns to a bucket of so many rows, and reads nothing yet. */
  void open(long position, int rows) {
    this.position = position;
    this.rows = rows;
    this.loaded = -1;
  }

  /**
   * Reads a group, unless it was the last to be read, and returns its columns; 0 if it has no
   * planes.
   */
  int load(int group) throws IOException {
    if (loaded < 0) {
      columnsOfGroup = ArrayUtil.growNoCopy(columnsOfGroup, groups(rows));
      data.seek(position);
      data.readLongs(columnsOfGroup, 0, groups(rows));
    }
    long columns = columnsOfGroup[group];
    if (columns < 0 || columns > MAX_COLUMNS) {
      throw new CorruptIndexException("a group of texts has " + columns + " columns", data);
    }
    if (loaded != group) {
      long before = groups(rows);
      for (int earlier = 0; earlier < group; earlier++) {
        before += columnsOfGroup[earlier] * LetterCodes.BITS * STRIPES;
      }
      loaded = group;
      int length = (int) columns * LetterCodes.BITS * stride();
      // A vector is loaded whole even where the group has fewer stripes.
      planes = ArrayUtil.growNoCopy(planes, length + STRIPES);
      data.seek(position + before * Long.BYTES);
      data.readLongs(planes, 0, length);
    }
    return (int) columns;
  }

  /** Returns whether a group was the last to be read. */
  boolean isLoaded(int group) {
    return loaded == group;
  }

  /** Returns the planes of the group that was read. */
  long[] planes() {
    return planes;
  }

  /** Returns the length of each of those planes. */
  int stride() {
    return stripes(rows, loaded);
  }
}
