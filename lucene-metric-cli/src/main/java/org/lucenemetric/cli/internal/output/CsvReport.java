package org.lucenemetric.cli.internal.output;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * CSV as in RFC 4180, for spreadsheets. A text that one would run as a formula gets an apostrophe
 * before it; all else is read back as it is.
 */
final class CsvReport implements Report {
  private static final Pattern FORMULA = Pattern.compile("\\s*+[-+=@－＋＝＠]");
  private static final Pattern NUMBER = Pattern.compile("[-+][.,]?\\d[\\d.,]*+([eE][-+]?\\d+)?%?");

  /** Semicolons and tabs count, as a spreadsheet that splits there would find new cells to run. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

  private final Console console;

  CsvReport(Console console, List<Heading> headings) throws IOException {
    this.console = console;
    add(headings.stream().map(Heading::label).toList());
  }

  @Override
  public void add(List<? extends @Nullable Object> cells) throws IOException {
    var line = new StringJoiner(",");
    for (Object cell : cells) {
      line.add(cell == null ? "" : encode(TsvReport.text(cell)));
    }
    // A reader would pass over an empty line.
    console.out().write((line.length() == 0 ? "\"\"" : line.toString()) + "\n");
  }

  private String encode(String cell) {
    // CSV has no escapes, so control codes are made visible only where they would act.
    String text = console.outIsTerminal() ? Escapes.visible(cell) : cell;
    if (FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches()) {
      text = "'" + text;
    }
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  @Override
  public void finish() throws IOException {
    console.out().flush();
  }
}
