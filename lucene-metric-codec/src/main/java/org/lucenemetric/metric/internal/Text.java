package org.lucenemetric.metric.internal;

/** Strict decimal numbers and lists of them, and quoting for messages. */
public final class Text {
  private static final int MAX_QUOTED = 60;

  private Text() {}

  /** Quotes the start of a text that may be huge. */
  public static String quote(String text) {
    return text.length() <= MAX_QUOTED
        ? "'" + text + "'"
        : "'" + text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED / 2)) + "...'";
  }

  /** Returns the exception for a text that a metric cannot parse, given the parser's own. */
  public static IllegalArgumentException unreadable(
      String metricName, String text, Exception cause) {
    return new IllegalArgumentException(
        metricName + ": cannot read " + quote(text) + ": " + cause.getMessage(), cause);
  }

  /** Returns the number of parts that commas cut a text into; 0 if it is blank. */
  static int countParts(String text) {
    return text.isBlank() ? 0 : 1 + (int) text.chars().filter(c -> c == ',').count();
  }

  /** Splits a text into exactly {@code count} parts at its commas. */
  public static String[] split(String text, int count) {
    int found = countParts(text);
    if (found != count) {
      throw new IllegalArgumentException(
          "expected " + count + " comma-separated numbers, but got " + found);
    }
    return text.split(",", -1);
  }

  /** Reads a decimal number that a float can hold. */
  public static float parseFloat(String text) {
    float value = Float.parseFloat(decimal(text));
    if (Float.isInfinite(value)) {
      throw new IllegalArgumentException(quote(text) + " is too large for a 32-bit float");
    }
    return value;
  }

  /** Reads a decimal number. */
  public static double parseDouble(String text) {
    return Double.parseDouble(decimal(text));
  }

  /** Drops the ".0" that the JDK prints after a whole number. */
  public static String shorten(String number) {
    return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
  }

  // The JDK's parsers also take "NaN", "1f" and "0x1p3".
  private static String decimal(String text) {
    String number = text.strip();
    int start = skipSign(number, 0);
    int end = skipDigits(number, start);
    boolean valid = end > start;
    if (number.startsWith(".", end)) {
      start = end + 1;
      end = skipDigits(number, start);
      valid |= end > start;
    }
    if (number.startsWith("e", end) || number.startsWith("E", end)) {
      start = skipSign(number, end + 1);
      end = skipDigits(number, start);
      valid &= end > start;
    }
    if (!valid || end < number.length()) {
      throw new IllegalArgumentException(quote(number) + " is not a finite decimal number");
    }
    return number;
  }

  private static int skipSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  /** Returns the end of the run of ASCII digits that starts at the given index. */
  public static int skipDigits(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
