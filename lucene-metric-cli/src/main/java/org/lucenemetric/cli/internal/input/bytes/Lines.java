package org.lucenemetric.cli.internal.input.bytes;

import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with a look at those that lie ahead. */
public final class Lines {
  private final Text text;

  /** The lines that have been read, of which the first {@link #taken} are done with. */
  private final List<String> read = new ArrayList<>();

  private int taken;
  private long number;

  /** Takes over a text of which nothing has been taken. */
  public Lines(Text text) {
    this.text = text;
  }

  /** Returns the name by which messages call the file. */
  public String file() {
    return text.file();
  }

  /** Returns the number of the last line taken, counting from 1. */
  public long number() {
    return number;
  }

  /** Takes the next line, or returns null at the end. */
  public @Nullable String next() {
    String line = peek(0);
    if (line != null) {
      skip(1);
    }
    return line;
  }

  /** Takes lines that {@link #peek} has returned. */
  public void skip(int count) {
    taken += count;
    number += count;
    // Dropping lines moves those after them, so it waits until they are the fewer.
    if (2 * taken >= read.size()) {
      read.subList(0, taken).clear();
      taken = 0;
    }
  }

  /** Returns a line without taking it, 0 being the next; or null past the end. */
  public @Nullable String peek(int offset) {
    while (read.size() - taken <= offset) {
      String line = read();
      if (line == null) {
        return null;
      }
      read.add(line);
    }
    return read.get(taken + offset);
  }

  private @Nullable String read() {
    text.startRow(number + read.size() - taken + 1);
    var line = new StringBuilder();
    for (String piece = text.nextPiece(); piece != null; piece = text.nextPiece()) {
      if (piece.endsWith("\n")) {
        return line.append(piece, 0, piece.length() - 1).toString();
      }
      line.append(piece);
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** Refuses a row of several lines that has grown past the limit. */
  public void checkLength(long length, long firstLine) {
    text.checkLength(length, firstLine);
  }

  /**
   * Returns the lines of one row as a stream, without taking them. It hands out at most a line at a
   * time, so that a parser sees no further than it needs to, and ends at the limits of a row.
   */
  public Reader peekReader(int offset, int maxLines) {
    return new Reader() {
      private int fetched;
      private long length;
      private CharBuffer unread = CharBuffer.allocate(0);

      @Override
      public int read(char[] target, int at, int wanted) {
        if (!unread.hasRemaining()) {
          String line = fetched < maxLines ? peek(offset + fetched++) : null;
          length += line == null ? 0 : line.length();
          if (line == null || length > Text.MAX_ROW_LENGTH) {
            return -1;
          }
          unread = CharBuffer.wrap(line + '\n');
        }
        int count = Math.min(wanted, unread.remaining());
        unread.get(target, at, count);
        return count;
      }

      @Override
      public void close() {}
    };
  }
}
