package org.lucenemetric.cli.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;

/** The decoded lines of a file, whatever their line ends, with a look at those that lie ahead. */
final class Lines {
  /** Stands in for undecodable bytes: an exception from a decoder would not tell their line. */
  private static final String UNDECODABLE = "\uFFFF";

  private final String file;
  private final Charset charset;
  private final BufferedReader reader;
  private final @Nullable EncodingGuess guess;
  private final List<String> ahead = new ArrayList<>();
  private long number;

  /**
   * A byte-order mark settles the encoding; then the stated one counts; otherwise it is guessed.
   */
  Lines(InputFile input, @Nullable Charset stated, Consumer<String> notes) {
    file = input.name();
    try {
      BufferedInputStream content = input.content();
      Charset known = stated == null ? unmarkedUtf16(InputFile.magic(content)) : stated;
      BOMInputStream bytes =
          BOMInputStream.builder()
              .setInputStream(content)
              .setByteOrderMarks(
                  ByteOrderMark.UTF_8,
                  ByteOrderMark.UTF_16LE,
                  ByteOrderMark.UTF_16BE,
                  ByteOrderMark.UTF_32LE,
                  ByteOrderMark.UTF_32BE)
              .get();
      if (bytes.hasBOM()) {
        known = Charset.forName(bytes.getBOMCharsetName());
      }
      guess = known == null ? new EncodingGuess(file, notes) : null;
      charset = known == null ? ISO_8859_1 : known;
      var decoder =
          charset
              .newDecoder()
              .onMalformedInput(CodingErrorAction.REPLACE)
              .onUnmappableCharacter(CodingErrorAction.REPLACE)
              .replaceWith(UNDECODABLE);
      reader = new BufferedReader(new InputStreamReader(bytes, decoder));
    } catch (IOException e) {
      throw UserError.failure("%s cannot be read: %s", file, UserError.reason(e));
    }
  }

  private static @Nullable Charset unmarkedUtf16(String magic) {
    if (magic.matches("(?!00)..00(?!00)..00")) {
      return UTF_16LE;
    }
    return magic.matches("00(?!00)..00(?!00)..") ? UTF_16BE : null;
  }

  String file() {
    return file;
  }

  /** Returns the number of the last line taken, counting from 1. */
  long number() {
    return number;
  }

  /** Takes the next line, or returns null at the end. */
  @Nullable String next() {
    String line = peek(0);
    if (line != null) {
      skip(1);
    }
    return line;
  }

  /** Takes lines that {@link #peek} has returned. */
  void skip(int count) {
    ahead.subList(0, count).clear();
    number += count;
  }

  /** Returns a line without taking it, 0 being the next; or null past the end. */
  @Nullable String peek(int offset) {
    while (ahead.size() <= offset) {
      String line = read(number + ahead.size() + 1);
      if (line == null) {
        return null;
      }
      ahead.add(line);
    }
    return ahead.get(offset);
  }

  /** Returns some lines as a stream, without taking them. */
  Reader peekReader(int offset, int maxLines) {
    return new LineReader(i -> i < maxLines ? peek(offset + i) : null);
  }

  /** Returns a stream that takes all the remaining lines. */
  Reader rest() {
    return new LineReader(i -> next());
  }

  private @Nullable String read(long lineNumber) {
    String line;
    try {
      line = reader.readLine();
    } catch (IOException e) {
      throw UserError.failure("%s cannot be read to its end: %s", file, UserError.reason(e));
    }
    if (line != null && guess != null) {
      return guess.decode(line, lineNumber);
    }
    if (line != null && line.contains(UNDECODABLE)) {
      throw UserError.failure(
          "%s, line %d: the text is not valid %s; mend it, or name its encoding with --encoding",
          file, lineNumber, charset);
    }
    return line;
  }

  /** Hands out at most a line at a time, so that a parser sees no further than it needs to. */
  private static final class LineReader extends Reader {
    private final IntFunction<@Nullable String> lines;
    private int fetched;
    private String current = "";
    private int position;

    LineReader(IntFunction<@Nullable String> lines) {
      this.lines = lines;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
      if (position == current.length()) {
        String line = lines.apply(fetched++);
        if (line == null) {
          return -1;
        }
        current = line + '\n';
        position = 0;
      }
      int count = Math.min(length, current.length() - position);
      current.getChars(position, position + count, buffer, offset);
      position += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
