package org.lucenemetric.cli.internal.input.cells;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column, with a decimal point or a decimal comma and with or without
 * marks between the thousands. All of them must use the same decimal mark.
 */
public final class Decimals {
  /** What is known of the decimal mark before any number is read. */
  public enum Mark {
    POINT,
    COMMA,
    /** Semicolons separate the cells, as they do where the comma is the decimal mark. */
    LIKELY_COMMA,
    UNKNOWN
  }

  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");
  private static final Pattern NOT_PLAIN = Pattern.compile("[^-+.\\deE]");
  private static final Pattern MISSING = Pattern.compile("(?i)na|nan|#?n/a|<na>|null|none");

  private final Mark mark;
  private @Nullable String firstWithPoint;
  private @Nullable String firstWithComma;

  /** Creates a reader for one column. */
  public Decimals(Mark mark) {
    this.mark = mark;
  }

  /** Tells whether a text is what some program prints where a number is missing. */
  public static boolean isMissing(String text) {
    return text.length() <= 4 && MISSING.matcher(text).matches();
  }

  /** Tells whether a text is a number under either decimal mark. */
  public static boolean isNumber(String text) {
    return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
  }

  private static Pattern number(String decimal, String thousands) {
    String whole = "(\\d*|[1-9]\\d{0,2}([" + thousands + "\\p{Z}'’]\\d{3})+)";
    return Pattern.compile(
        "[-+]?(?=" + decimal + "?\\d)" + whole + "(" + decimal + "\\d*)?([eE][-+]?\\d+)?");
  }

  /**
   * Returns a number as Java writes it, or null if the text is no number.
   *
   * @throws IllegalArgumentException if there is a doubt about the decimal mark
   */
  public @Nullable String plain(String number) {
    String text = number.replace('−', '-');
    boolean point = WITH_POINT.matcher(text).matches();
    boolean comma = WITH_COMMA.matcher(text).matches();
    if (!point && !comma) {
      return null;
    }
    boolean marked = text.contains(".") || text.contains(",");
    if (marked && usesComma(text, point, comma)) {
      text = text.replace(".", "").replace(',', '.');
    }
    return NOT_PLAIN.matcher(text).replaceAll("");
  }

  private boolean usesComma(String text, boolean point, boolean comma) {
    if (mark == Mark.POINT || mark == Mark.COMMA) {
      if (mark == Mark.POINT ? !point : !comma) {
        throw new IllegalArgumentException(
            "'" + text + "' does not have the decimal mark that --decimal names");
      }
      return mark == Mark.COMMA;
    }
    boolean usesComma = (point && comma) ? text.contains(",") : comma;
    if (usesComma && point && mark == Mark.UNKNOWN && firstWithComma == null) {
      throw doubt("the comma in '" + text + "' may mark decimals or thousands");
    }
    if (!usesComma && comma && mark == Mark.LIKELY_COMMA && firstWithPoint == null) {
      throw doubt("the point in '" + text + "' may mark decimals or thousands");
    }
    if (usesComma && firstWithComma == null) {
      firstWithComma = text;
    } else if (!usesComma && firstWithPoint == null) {
      firstWithPoint = text;
    }
    String other = usesComma ? firstWithPoint : firstWithComma;
    if (other != null) {
      throw doubt("'" + text + "' and '" + other + "' seem to have different decimal marks");
    }
    return usesComma;
  }

  private static IllegalArgumentException doubt(String cause) {
    return new IllegalArgumentException(
        cause + "; read the file with --decimal point or --decimal comma");
  }
}
