package org.lucenemetric.sprawl.internal.table.edit;

import static org.lucenemetric.sprawl.internal.table.edit.EditTable.STRIPES;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.text.LetterCodes;

/**
 * A bucket's texts in {@link LetterCodes}, as an {@link EditTable} reads them. The texts are in
 * order of length, in groups of four stripes of 64; the last group may have fewer. First comes each
 * group's number of columns, as a long. Then, for each group and each bit of a code, comes a
 * <i>plane</i>: for each column a long for each stripe, with that bit of each text. Texts are
 * padded at the front with code 0.
 */
public final class EditRows {

  /** Longer texts get no planes, which bounds the heap that a search needs for them to 4 MB. */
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
        int at = (columns[group] - lengths[row]) * stride + (row - first) / Long.SIZE;
        for (int code : texts.codes(row)) {
          for (int bit = 0; bit < LetterCodes.BITS; bit++) {
            planes[bit * columns[group] * stride + at] |= (code >> bit & 1L) << row;
          }
          at += stride;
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
  }

  /**
   * Reads a group's planes into the cells, and returns false if it has none.
   *
   * @param columns the length of the group's longest text
   */
  boolean read(int group, int columns, Cells cells) throws IOException {
    data.seek(position);
    long before = groups(rows);
    for (int earlier = 0; earlier < group; earlier++) {
      before += data.readLong() * LetterCodes.BITS * STRIPES;
    }
    long stored = data.readLong();
    if (stored == 0) {
      return false;
    } else if (stored != columns || stored > MAX_COLUMNS) {
      throw new CorruptIndexException(
          "a group of texts of up to " + columns + " letters has " + stored + " columns", data);
    }
    cells.makeRoom(columns);
    data.seek(position + before * Long.BYTES);
    int stripes = stripes(rows, group);
    for (long[] plane : cells.planes) {
      data.readLongs(plane, STRIPES, columns * stripes);
      if (stripes < STRIPES) {
        spread(plane, columns, stripes);
      }
    }
    return true;
  }

  /** Moves the columns of a group of few stripes to their places. The other stripes hold junk. */
  private static void spread(long[] plane, int columns, int stripes) {
    for (int column = columns; column > 1; column--) {
      for (int stripe = stripes - 1; stripe >= 0; stripe--) {
        plane[column * STRIPES + stripe] = plane[STRIPES + (column - 1) * stripes + stripe];
      }
    }
  }
}
