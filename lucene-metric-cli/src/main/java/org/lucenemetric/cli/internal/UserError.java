package org.lucenemetric.cli.internal;

import java.util.Locale;

/** A fault that the user can mend. The tool prints its message and no stack trace. */
public class UserError extends RuntimeException {
  /** The exit code for a file or an index that cannot be used. */
  public static final int FAILURE = 1;

  /** The exit code for a mistake on the command line. */
  public static final int USAGE = 2;

  private static final long serialVersionUID = 1;

  private final int exitCode;

  /** Creates an error that ends the tool with the given code. */
  protected UserError(int exitCode, String message) {
    super(message, null, false, false);
    this.exitCode = exitCode;
  }

  /** Returns the error for a file or an index that cannot be used. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  public static UserError failure(String format, Object... arguments) {
    return new UserError(FAILURE, String.format(Locale.ROOT, format, arguments));
  }

  /** Returns the error for a mistake on the command line. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static UserError usage(String format, Object... arguments) {
    return new UserError(USAGE, String.format(Locale.ROOT, format, arguments));
  }

  /** Returns what an exception says, or its type if it says nothing. */
  public static String reason(Throwable e) {
    String message = e.getMessage();
    return message == null ? e.getClass().getSimpleName() : message;
  }

  /** Returns the code with which the tool exits. */
  public int exitCode() {
    return exitCode;
  }
}
