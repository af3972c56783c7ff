package org.lucenemetric.cli.internal.input.formats;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.BitNotation;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Decimals;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.input.cells.ValueKind;

/** Chemical fingerprints in chemfp's FPS: a header of # lines, then hex, a tab and an id. */
final class FpsRows implements RowSource {
  private static final String ID = "id";
  private static final Pattern BITS = Pattern.compile("#num_bits *= *(\\d{1,9})");
  private static final Pattern START = Pattern.compile("#.*|\\p{XDigit}+\t.*");

  private final Lines lines;
  private final Columns columns;
  private final String valueName;
  private int bits;

  FpsRows(Lines lines, Columns columns) {
    this.lines = lines;
    this.columns = columns;
    this.valueName = columns.valueName(ID);
    String line;
    while ((line = lines.peek(0)) != null && (line.isBlank() || Cell.clean(line).startsWith("#"))) {
      Matcher stated = BITS.matcher(Cell.clean(line));
      if (stated.matches()) {
        bits = Integer.parseInt(stated.group(1));
      }
      lines.skip(1);
    }
    if (bits == 0 && line != null) {
      bits = 4 * Cell.clean(line.split("\t", 2)[0]).length();
    }
  }

  static boolean isShownBy(List<String> sample, String extension) {
    String first = sample.get(0);
    return first.equals("#FPS1")
        || BITS.matcher(first).matches()
        || (extension.equals("fps") && START.matcher(first).matches());
  }

  @Override
  public int width(ValueKind kind) {
    return kind == ValueKind.BITS ? bits : 0;
  }

  @Override
  public Conventions conventions() {
    return new Conventions(Decimals.Mark.UNKNOWN, BitNotation.HEX, null);
  }

  @Override
  public @Nullable Row next() {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    var row = new Row(lines.file(), lines.number(), columns);
    String[] cells = line.split("\t", -1);
    row.put(ID, new Cell(cells.length > 1 ? Cell.clean(cells[1]) : ""));
    row.put(valueName, new Cell(Cell.clean(cells[0])));
    for (int i = 2; i < cells.length; i++) {
      row.put(TableRows.unnamed(i), new Cell(Cell.clean(cells[i])));
    }
    return row;
  }
}
