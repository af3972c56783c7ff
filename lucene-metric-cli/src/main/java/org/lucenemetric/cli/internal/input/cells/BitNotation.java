package org.lucenemetric.cli.internal.input.cells;

import java.math.BigInteger;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways to write a hash or a fingerprint. Each writes the same number, highest bit first. */
public enum BitNotation {
  /** All of the digits; or after {@code 0x} or {@code \x}, with or without leading zeros. */
  HEX,
  /** Signed or unsigned, in decimal. */
  INTEGER,
  /** All of the bits; or after {@code 0b}, with or without leading zeros. */
  BINARY,
  BASE64,
  /**
   * Bare hex that may lack leading zeros. It is never guessed, as a value cut short looks alike.
   */
  SHORT_HEX;

  private static final Pattern HEX_DIGITS = Pattern.compile("(0[xX]|\\\\{1,2}x)?(\\p{XDigit}+)");
  private static final Pattern BINARY_DIGITS = Pattern.compile("(0b)?([01]+)");
  private static final Pattern DECIMAL_DIGITS = Pattern.compile("0|-?[1-9]\\d*");

  /** Rules out words, sequences and hex of another width, which can all be decoded as base64. */
  private static final Pattern PLAINLY_BASE64 =
      Pattern.compile(".*=|(?=.*[A-Z])(?=.*[a-z])(?=.*\\P{XDigit}).*");

  /** Returns the bytes of a code of so many bits, or null if the text is none in this notation. */
  byte @Nullable [] read(String text, int bits) {
    return switch (this) {
      case HEX, SHORT_HEX -> hex(text, bits);
      case INTEGER -> integer(text, bits);
      case BINARY -> binary(text, bits);
      case BASE64 -> base64(text, bits);
    };
  }

  /** Tells whether a text is a reason to guess this notation. */
  boolean isShownBy(String text, int bits) {
    return this != SHORT_HEX
        && read(text, bits) != null
        && (this != BASE64 || PLAINLY_BASE64.matcher(text).matches());
  }

  static int bytesFor(int bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE;
  }

  private byte @Nullable [] hex(String text, int bits) {
    Matcher hex = HEX_DIGITS.matcher(text);
    if (!hex.matches()) {
      return null;
    }
    String digits = hex.group(2);
    int zeros = 2 * bytesFor(bits) - digits.length();
    boolean whole = zeros == 0 || digits.length() == (bits + 3) / 4;
    return zeros >= 0 && (whole || hex.group(1) != null || this == SHORT_HEX)
        ? HexFormat.of().parseHex("0".repeat(zeros) + digits)
        : null;
  }

  private static byte @Nullable [] integer(String text, int bits) {
    // A digit holds more than three bits. The test spares parsing a huge number.
    if (text.length() > bits / 3 + 2 || !DECIMAL_DIGITS.matcher(text).matches()) {
      return null;
    }
    var number = new BigInteger(text);
    boolean fits = number.bitLength() + (number.signum() < 0 ? 1 : 0) <= bits;
    return fits ? toBytes(number.mod(BigInteger.ONE.shiftLeft(bits)), bits) : null;
  }

  private static byte @Nullable [] binary(String text, int bits) {
    Matcher binary = BINARY_DIGITS.matcher(text);
    if (!binary.matches()) {
      return null;
    }
    int length = binary.group(2).length();
    return length == bits || (length < bits && binary.group(1) != null)
        ? toBytes(new BigInteger(binary.group(2), 2), bits)
        : null;
  }

  private static byte @Nullable [] base64(String text, int bits) {
    try {
      byte[] bytes =
          Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/').replace("\n", ""));
      return bytes.length == bytesFor(bits) ? bytes : null;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static byte[] toBytes(BigInteger number, int bits) {
    byte[] signed = number.toByteArray();
    byte[] bytes = new byte[bytesFor(bits)];
    int count = Math.min(signed.length, bytes.length);
    System.arraycopy(signed, signed.length - count, bytes, bytes.length - count, count);
    return bytes;
  }

  /** Returns the name that {@code --bits} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
