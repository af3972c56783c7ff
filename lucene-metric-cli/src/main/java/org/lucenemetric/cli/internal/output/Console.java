package org.lucenemetric.cli.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;

/**
 * The tool's standard streams. Results go to {@code out}, and everything else to {@code err}.
 *
 * @param terminalWidth the width of the terminal behind {@code err}, or 0 if there is none
 * @param outIsTerminal whether {@code out} goes to a terminal
 */
public record Console(
    InputStream in, Writer out, PrintWriter err, int terminalWidth, boolean outIsTerminal) {
  private static final int MAX_MESSAGE_LENGTH = 1_000;

  /** Creates a console whose results go to a file or a pipe. */
  public Console(InputStream in, Writer out, PrintWriter err, int terminalWidth) {
    this(in, out, err, terminalWidth, false);
  }

  /** Prints a line of results. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  public void print(String format, Object... arguments) throws IOException {
    out.write(Escapes.visible(String.format(Locale.ROOT, format, arguments)) + "\n");
  }

  /** Prints a line on standard error. */
  @SuppressWarnings("AnnotateFormatMethod")
  public void tell(String format, Object... arguments) {
    String message = String.format(Locale.ROOT, format, arguments);
    if (message.length() > MAX_MESSAGE_LENGTH) {
      // A long value is in the middle; the place comes before it, and the remedy after.
      int kept = MAX_MESSAGE_LENGTH / 2;
      message = message.substring(0, kept) + " … " + message.substring(message.length() - kept);
    }
    replaceLine(Escapes.visible(message) + "\n");
  }

  /** Tells of a guess or an omission that does not stop the command. */
  public void note(String message) {
    tell("note: %s", message);
  }

  /** Returns a count with its noun, such as "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Writes over the progress bar, if there is one. */
  void replaceLine(String text) {
    err.print(terminalWidth > 0 ? "\r\033[K" + text : text);
    err.flush();
  }
}
