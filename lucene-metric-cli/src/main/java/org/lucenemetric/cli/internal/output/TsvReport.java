package org.lucenemetric.cli.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A header and then a line for each row, with backslash escapes and no quotes. */
final class TsvReport implements Report {
  private final Writer out;

  TsvReport(Writer out, List<Heading> headings) throws IOException {
    this.out = out;
    add(headings.stream().map(Heading::label).toList());
  }

  @Override
  public void add(List<? extends @Nullable Object> cells) throws IOException {
    var line = new StringJoiner("\t", "", "\n");
    for (Object cell : cells) {
      line.add(cell == null ? "" : Escapes.reversible(text(cell)));
    }
    out.write(line.toString());
  }

  /** Writes a number with all of its digits, and with no exponent or idle ".0". */
  static String text(Object cell) {
    return cell instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : cell.toString();
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
