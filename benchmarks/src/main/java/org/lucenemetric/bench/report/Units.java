package org.lucenemetric.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes figures with three significant digits, which is more than a timing can promise. */
public final class Units {
  private Units() {}

  /** Writes a number; one of 100 or more keeps all its whole digits. */
  public static String number(double value) {
    if (Math.abs(value) >= 100 || !Double.isFinite(value)) {
      return String.format(Locale.ROOT, "%,.0f", value);
    }
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** Writes how many times faster we are, to the two digits that hold from run to run. */
  public static String ratio(double value) {
    return number(new BigDecimal(value, new MathContext(2)).doubleValue()) + "×";
  }

  /** Writes a time given in nanoseconds. */
  public static String time(double nanos) {
    return scaled(nanos, "ns", "us", "ms", "s");
  }

  /** Writes a size in decimal units. */
  public static String bytes(double bytes) {
    return scaled(bytes, "B", "kB", "MB", "GB");
  }

  private static String scaled(double value, String... units) {
    int unit = 0;
    double rest = value;
    for (; rest >= 999.5 && unit < units.length - 1; unit++) {
      rest /= 1000;
    }
    return number(rest) + " " + units[unit];
  }
}
