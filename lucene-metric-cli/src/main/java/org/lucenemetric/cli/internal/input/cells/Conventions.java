package org.lucenemetric.cli.internal.input.cells;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.analysis.Chain;

/**
 * How a column's values are written, as far as that is known.
 *
 * @param separator what stands between a set's tokens; null for white space and commas
 * @param chain what a cell's text goes through to become a value, if anything
 */
public record Conventions(
    Decimals.Mark decimalMark,
    @Nullable BitNotation bits,
    @Nullable String separator,
    @Nullable Chain chain) {
  /** Nothing is known. */
  public static final Conventions UNKNOWN = new Conventions(Decimals.Mark.UNKNOWN, null, null);

  /** Creates conventions for cells that are not analysed. */
  public Conventions(
      Decimals.Mark decimalMark, @Nullable BitNotation bits, @Nullable String separator) {
    this(decimalMark, bits, separator, null);
  }

  /** Returns the conventions for cells that go through a chain, if there is one. */
  public static Conventions of(@Nullable Chain chain) {
    return new Conventions(Decimals.Mark.UNKNOWN, null, null, chain);
  }

  /** Returns these conventions, with what they leave open taken from others. */
  public Conventions or(Conventions other) {
    return new Conventions(
        decimalMark == Decimals.Mark.UNKNOWN ? other.decimalMark : decimalMark,
        bits == null ? other.bits : bits,
        separator == null ? other.separator : separator,
        chain == null ? other.chain : chain);
  }
}
