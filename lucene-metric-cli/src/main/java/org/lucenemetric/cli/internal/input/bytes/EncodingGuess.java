package org.lucenemetric.cli.internal.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;

/**
 * Decodes a file that does not say its encoding, as UTF-8 or as Windows-1252. Every line is tested,
 * so a file that changes its encoding half-way, or is in another code page, is refused.
 */
final class EncodingGuess {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** What other code pages look like as Windows-1252: long runs of accents, symbols in words. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("\\P{ASCII}{4}|\\uFFFD|\\p{L}[‚ƒ„†‡ˆ‰¢£¤¥¦¨¯±³¶¹¼¾]\\p{L}");

  private static final Pattern DECODED_LETTER = Pattern.compile("[\\P{ASCII}&&[^\\uFFFD]]");
  private static final Pattern ACCENTED_WORD =
      Pattern.compile("\\p{L}{0,20}\\P{ASCII}\\p{L}{0,20}");

  /** The mark of UTF-32LE starts with that of UTF-16LE, and so comes before it. */
  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_8,
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE);

  private final String file;
  private final Consumer<String> notes;
  private @Nullable Charset chosen;
  private long chosenAt;

  EncodingGuess(String file, Consumer<String> notes) {
    this.file = file;
    this.notes = notes;
  }

  /** Returns the encoding that a byte-order mark names, and passes over the mark. */
  static Optional<Charset> takeByteOrderMark(InputFile file) {
    for (ByteOrderMark mark : MARKS) {
      if (Arrays.equals(file.peek(mark.length()), mark.getBytes())) {
        file.take(mark.length());
        return Optional.of(Charset.forName(mark.getCharsetName()));
      }
    }
    return Optional.empty();
  }

  /** Knows UTF-16 by every other byte of its first two letters being zero. */
  static @Nullable Charset unmarkedUtf16(byte[] start) {
    String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (hex.matches("(?!00)..00(?!00)..00")) {
      return UTF_16LE;
    }
    return hex.matches("00(?!00)..00(?!00)..") ? UTF_16BE : null;
  }

  /** Decodes text that was read as ISO 8859-1, and so has a character for each byte. */
  String decode(String raw, long line) {
    if (isAscii(raw)) {
      return raw;
    }
    byte[] bytes = raw.getBytes(ISO_8859_1);
    String utf8 = new String(bytes, UTF_8);
    if (Arrays.equals(utf8.getBytes(UTF_8), bytes)) {
      choose(UTF_8, line);
      return utf8;
    }
    String western = new String(bytes, WINDOWS_1252);
    if (NOT_WESTERN.matcher(western).find() || DECODED_LETTER.matcher(utf8).find()) {
      throw UserError.failure(
          "%s, line %d: the text is neither sound UTF-8 nor plainly Windows-1252;"
              + " mend it, or name its encoding with --encoding, such as windows-1251 or GBK",
          file, line);
    }
    if (chosen == null) {
      Matcher word = ACCENTED_WORD.matcher(western);
      notes.accept(
          "%s is not UTF-8 and is read as Windows-1252; if '%s' on line %s is wrong, give --encoding"
              .formatted(file, word.find() ? word.group() : western, line));
    }
    choose(WINDOWS_1252, line);
    return western;
  }

  private void choose(Charset charset, long line) {
    if (chosen == null) {
      chosen = charset;
      chosenAt = line;
    } else if (!chosen.equals(charset)) {
      throw UserError.failure(
          "%s, line %d: the text looks like %s, but line %d like %s;"
              + " save the file in one encoding, or name it with --encoding",
          file, line, charset, chosenAt, chosen);
    }
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }
}
