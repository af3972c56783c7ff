package org.lucenemetric.cli.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jline.utils.WCWidth;
import org.jspecify.annotations.Nullable;

/** Aligned columns for people to read, with long cells cut short and distances rounded. */
final class TableReport implements Report {
  /** The first rows set the widths; later ones are written as they come. */
  private static final int MAX_HELD_ROWS = 1_000;

  private static final int MAX_CELL_WIDTH = 60;

  private final Writer out;
  private final int[] widths;
  private final boolean[] numeric;
  private final List<List<String>> held = new ArrayList<>();
  private long rows;

  TableReport(Writer out, List<Heading> headings) {
    this.out = out;
    widths = new int[headings.size()];
    numeric = new boolean[headings.size()];
    hold(headings.stream().map(Heading::label).toList());
  }

  @Override
  public void add(List<? extends @Nullable Object> cells) throws IOException {
    hold(cells);
    if (++rows >= MAX_HELD_ROWS) {
      release();
    }
  }

  private void hold(List<? extends @Nullable Object> cells) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      Object cell = cells.get(i);
      texts.add(cell == null ? "" : shorten(Escapes.visible(text(cell)), MAX_CELL_WIDTH));
      widths[i] = Math.max(widths[i], width(texts.get(i)));
      numeric[i] |= cell instanceof Number;
    }
    held.add(texts);
  }

  private void release() throws IOException {
    for (List<String> texts : held) {
      var line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - width(texts.get(i)));
        line.append(numeric[i] ? padding + texts.get(i) : texts.get(i) + padding).append("  ");
      }
      out.write(line.toString().stripTrailing() + "\n");
    }
    held.clear();
  }

  /** Writes a cell for people, with a number rounded. */
  static String text(Object cell) {
    if (cell instanceof Double number) {
      double size = Math.abs(number);
      String format = size >= 100 ? "%,.1f" : size >= 0.001 ? "%.4f" : "%.3g";
      return String.format(Locale.ROOT, size == Math.rint(size) ? "%,.0f" : format, number);
    }
    return cell instanceof Long count ? String.format(Locale.ROOT, "%,d", count) : cell.toString();
  }

  /** Cuts a text down to a width, and marks the cut. */
  static String shorten(String text, int maxWidth) {
    if (width(text) <= maxWidth) {
      return text;
    }
    int end = 0;
    for (int used = 0; ; end = text.offsetByCodePoints(end, 1)) {
      used += WCWidth.wcwidth(text.codePointAt(end));
      if (used >= maxWidth) {
        return text.substring(0, end) + "…";
      }
    }
  }

  /** Returns the places that a text takes on a terminal: two for 東, none for a lone accent. */
  private static int width(String text) {
    return text.codePoints().map(WCWidth::wcwidth).sum();
  }

  @Override
  public void finish() throws IOException {
    if (rows > 0) {
      release();
    }
    out.flush();
  }
}
