package org.lucenemetric.cli.internal.output;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Results, written a row at a time. */
public interface Report {

  /** The forms that a report can take. */
  enum Format {
    TABLE,
    CSV,
    TSV,
    JSON;

    /** Starts a report in this form. */
    public Report open(Console console, List<Heading> headings) throws IOException {
      return switch (this) {
        case TABLE -> new TableReport(console.out(), headings);
        case CSV -> new CsvReport(console, headings);
        case TSV -> new TsvReport(console.out(), headings);
        case JSON -> new JsonReport(console.out(), headings);
      };
    }
  }

  /** Adds a row with a string, a number or null for each heading. */
  void add(List<? extends @Nullable Object> cells) throws IOException;

  /** Ends the report. It is not called after a failure, so a cut-off report does not look whole. */
  void finish() throws IOException;
}
