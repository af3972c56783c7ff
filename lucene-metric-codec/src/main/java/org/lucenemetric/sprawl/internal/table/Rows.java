package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;

/** Points on the heap during a build: for each, the lead of its row and then its ord. */
public final class Rows {
  private final TableBuilder table;
  private final int stride;
  private final long[] words;

  /** What rows are sorted by. */
  public interface Key {
    /** Returns the key of a point. */
    int of(int row) throws IOException;
  }

  /** Creates room for the given number of points. */
  public Rows(TableBuilder table, int size) {
    this.table = table;
    this.stride = table.leadWords() + 1;
    this.words = new long[size * stride];
  }

  /** Returns the bytes that one point takes, here and when written. */
  public static int bytesEach(TableBuilder table) {
    return (table.leadWords() + 1) * Long.BYTES;
  }

  /** Returns the number of points. */
  public int size() {
    return words.length / stride;
  }

  /** Computes the lead of a point. */
  public void set(int row, int ord, BytesRef value) throws IOException {
    table.lead(value, words, at(row));
    words[at(row + 1) - 1] = ord;
  }

  /** Returns the ord of a point. */
  public int ord(int row) {
    return (int) words[at(row + 1) - 1];
  }

  /** Returns a point's key in a column. */
  public int key(int row, TableBuilder.Column column) {
    return column.key(words, at(row));
  }

  /** Copies a point from other rows of the same table. */
  public void copy(int row, Rows source, int sourceRow) {
    System.arraycopy(source.words, at(sourceRow), words, at(row), stride);
  }

  /** Exchanges two points. */
  public void swap(int a, int b) {
    for (int i = at(a), j = at(b); i < at(a + 1); i++, j++) {
      long word = words[i];
      words[i] = words[j];
      words[j] = word;
    }
  }

  /**
   * Sorts a range by a key, which it asks for once a point. Points with equal keys keep their
   * order.
   */
  public void sort(int from, int to, Key key) throws IOException {
    long[] order = new long[to - from];
    for (int i = 0; i < order.length; i++) {
      order[i] = (long) key.of(from + i) << 32 | i;
    }
    Arrays.sort(order);
    long[] unsorted = Arrays.copyOfRange(words, at(from), at(to));
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(unsorted, at((int) order[i]), words, at(from + i), stride);
    }
  }

  /** Writes a point. */
  public void write(int row, DataOutput out) throws IOException {
    for (int i = at(row); i < at(row + 1); i++) {
      out.writeLong(words[i]);
    }
  }

  /** Reads the points of a range, as {@link #write} wrote them. */
  public void read(int from, int to, DataInput in) throws IOException {
    in.readLongs(words, at(from), at(to) - at(from));
  }

  /** Returns one word of a point's lead. */
  public long word(int row, int index) {
    return words[at(row) + index];
  }

  private int at(int row) {
    return row * stride;
  }
}
