package org.lucenemetric.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ServiceConfigurationError;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.LockObtainFailedException;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.output.Console;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into a message and an exit code. Only a bug gets a stack trace. */
final class Failures {
  /** What a shell reports for a process that wrote to a closed pipe. */
  private static final int BROKEN_PIPE = 141;

  /** EX_SOFTWARE in sysexits.h. */
  private static final int BUG = 70;

  private static final String MAKE_ANEW = " ('index --replace' makes it anew)";

  private final Console console;

  Failures(Console console) {
    this.console = console;
  }

  int report(Throwable e) {
    if (e instanceof UncheckedIOException && e.getCause() != null) {
      return report(e.getCause());
    }
    if (e instanceof IOException && "Broken pipe".equals(e.getMessage())) {
      return BROKEN_PIPE;
    }
    if (e instanceof ParameterException mistake) {
      return reportUsage(mistake);
    }
    String message = describe(e);
    if (message == null) {
      console.tell("lucene-metric: this is a bug; please report it with what follows");
      e.printStackTrace(console.err());
      console.err().flush();
      return BUG;
    }
    console.tell("lucene-metric: %s", message);
    return e instanceof UserError error ? error.exitCode() : UserError.FAILURE;
  }

  private int reportUsage(ParameterException e) {
    console.tell("lucene-metric: %s", UserError.reason(e).replaceFirst("^Error: ", ""));
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      console.tell("Did you mean %s?", unmatched.getSuggestions().get(0));
    }
    console.tell("See '%s --help'.", e.getCommandLine().getCommandSpec().qualifiedName());
    return UserError.USAGE;
  }

  /** Returns the message for a fault that is not the tool's own, or else null. */
  private static @Nullable String describe(Throwable e) {
    if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    } else if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    } else if (e instanceof LockObtainFailedException) {
      return "another program is writing to the index";
    } else if (e instanceof CorruptIndexException) {
      return "the index is damaged: " + e.getMessage() + MAKE_ANEW;
    } else if (e instanceof IndexFormatTooOldException) {
      // Lucene takes a commit that does not start like one for that of an ancient release.
      return "the index is damaged or too old: " + e.getMessage() + MAKE_ANEW;
    } else if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
      return "out of memory; allow more, as with JAVA_OPTS=-Xmx8g";
    }
    // The libraries refuse bad arguments, such as an unknown metric, with messages for users.
    boolean expected =
        e instanceof UserError
            || e instanceof IOException
            || e instanceof IllegalArgumentException
            || e instanceof ServiceConfigurationError;
    return expected ? UserError.reason(e) : null;
  }
}
