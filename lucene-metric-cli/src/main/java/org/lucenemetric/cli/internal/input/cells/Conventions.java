package org.lucenemetric.cli.internal.input.cells;

import org.jspecify.annotations.Nullable;

/**
 * How a column's values are written, as far as that is known.
 *
 * @param separator what stands between a set's tokens; null for white space and commas
 */
public record Conventions(
    Decimals.Mark decimalMark, @Nullable BitNotation bits, @Nullable String separator) {
  /** Nothing is known. */
  public static final Conventions UNKNOWN = new Conventions(Decimals.Mark.UNKNOWN, null, null);

  /** Returns these conventions, with what they leave open taken from others. */
  public Conventions or(Conventions other) {
    return new Conventions(
        decimalMark == Decimals.Mark.UNKNOWN ? other.decimalMark : decimalMark,
        bits == null ? other.bits : bits,
        separator == null ? other.separator : separator);
  }
}
