package org.lucenemetric.cli.internal.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;

/**
 * The decoded text of a file, with {@code \n} for every kind of line end. It comes in pieces that
 * never reach past a line end, so that a line of any length can be streamed or refused in time.
 */
public final class Text extends Reader {
  /** The most characters in a line, a row or a cell. */
  public static final int MAX_ROW_LENGTH = 16_000_000;

  private static final int PIECE_LENGTH = 1 << 16;
  private static final int SNIFFED_BYTES = 4_096;
  private static final int MAX_BLANK_PIECES = 1_000;

  /** Stands in for undecodable bytes: an exception from a decoder would not tell their line. */
  private static final String UNDECODABLE = "\uFFFF";

  private final InputFile file;
  private final Charset charset;
  private final Reader decoded;
  private final @Nullable EncodingGuess guess;
  private final char[] buffer = new char[PIECE_LENGTH];
  private final Queue<String> ahead = new ArrayDeque<>();
  private int bufferPosition;
  private int bufferEnd;
  private long line = 1;
  private long rowLine = 1;
  private long rowLength;
  private CharBuffer unread = CharBuffer.allocate(0);

  /** A byte-order mark settles the encoding; then the stated one counts; else it is guessed. */
  public Text(InputFile file, @Nullable Charset stated, Consumer<String> notes) {
    this.file = file;
    byte[] start = file.peek(SNIFFED_BYTES);
    BinaryKinds.refuseKnown(file, start);
    Charset known = EncodingGuess.takeByteOrderMark(file).orElse(stated);
    if (known == null) {
      known = EncodingGuess.unmarkedUtf16(start);
      BinaryKinds.refuseUnknown(file, start, known == null ? ISO_8859_1 : known);
    }
    guess = known == null ? new EncodingGuess(file.name(), notes) : null;
    charset = known == null ? ISO_8859_1 : known;
    var decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(UNDECODABLE);
    decoded = new InputStreamReader(file.content(), decoder);
  }

  /** Returns the name by which messages call the file. */
  public String file() {
    return file.name();
  }

  /** Returns the start of the first line with any text, and leaves it unread. Call it first. */
  public String start() {
    String piece = "";
    while (piece != null && piece.isBlank() && ahead.size() < MAX_BLANK_PIECES) {
      piece = decodePiece();
      if (piece != null) {
        ahead.add(piece);
      }
    }
    return piece == null ? "" : piece;
  }

  /** Tells whether all of the file has been decoded, as by {@link #start} in a blank one. */
  public boolean isAtEnd() {
    return !fill();
  }

  /** Starts counting anew towards {@link #MAX_ROW_LENGTH}, for a row that starts on a line. */
  public void startRow(long line) {
    rowLine = line;
    rowLength = 0;
  }

  /** Takes the next piece, or returns null at the end. */
  @Nullable String nextPiece() {
    String piece = ahead.isEmpty() ? decodePiece() : ahead.remove();
    if (piece != null) {
      rowLength += piece.length() - (piece.endsWith("\n") ? 1 : 0);
      checkLength(rowLength, rowLine);
    }
    return piece;
  }

  /** Refuses a row that has grown past the limit. */
  public void checkLength(long length, long line) {
    if (length > MAX_ROW_LENGTH) {
      throw UserError.failure(
          "%s, line %d: a line or a row may have at most %,d characters",
          file(), line, MAX_ROW_LENGTH);
    }
  }

  private @Nullable String decodePiece() {
    if (!fill()) {
      return null;
    }
    var piece = new StringBuilder();
    boolean endsLine = false;
    while (!endsLine && fill() && !isFull(piece.length(), buffer[bufferPosition])) {
      char c = buffer[bufferPosition++];
      endsLine = c == '\n' || c == '\r';
      piece.append(endsLine ? '\n' : c);
      if (c == '\r' && fill() && buffer[bufferPosition] == '\n') {
        bufferPosition++;
      }
    }
    String text = guess == null ? piece.toString() : guess.decode(piece.toString(), line);
    if (guess == null && text.contains(UNDECODABLE)) {
      throw UserError.failure(
          "%s, line %d: the text is not valid %s; mend it, or name its encoding with --encoding",
          file(), line, charset);
    }
    line += endsLine ? 1 : 0;
    return text;
  }

  /** A guess decodes each piece alone, so the up to three last bytes of a UTF-8 letter stay. */
  private static boolean isFull(int length, char next) {
    boolean continuesLetter = (next & 0xC0) == 0x80;
    return length >= PIECE_LENGTH + (continuesLetter ? 3 : 0);
  }

  /** Tells whether there is another character, which the buffer then has. */
  private boolean fill() {
    if (bufferPosition == bufferEnd) {
      try {
        bufferEnd = Math.max(0, decoded.read(buffer));
        bufferPosition = 0;
      } catch (IOException e) {
        throw file.unreadable(e);
      }
    }
    return bufferPosition < bufferEnd;
  }

  @Override
  public int read(char[] target, int offset, int length) {
    if (!unread.hasRemaining()) {
      String piece = nextPiece();
      if (piece == null) {
        return -1;
      }
      unread = CharBuffer.wrap(piece);
    }
    int count = Math.min(length, unread.remaining());
    unread.get(target, offset, count);
    return count;
  }

  /** Leaves the file open, for its owner to close. */
  @Override
  public void close() {}
}
