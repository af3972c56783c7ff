package org.lucenemetric.cli.internal.output;

import java.io.Writer;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.commons.io.output.ProxyWriter;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, if that is a terminal. Closing it wipes it. */
public final class Progress implements AutoCloseable {
  private static final int KILOBYTE = 1024;
  private static final int MAX_WIDTH = 110;

  private final Console console;
  private final @Nullable ProgressBar bar;
  private boolean closed;

  /** Shows a bar for reading a number of bytes, or -1 if that is unknown. */
  public static Progress ofBytes(Console console, long bytes) {
    return new Progress(console, bytes, " kB", KILOBYTE);
  }

  /** Shows a bar for work whose total is not yet known. */
  public static Progress ofSteps(Console console) {
    return new Progress(console, -1, "", 1);
  }

  private Progress(Console console, long total, String unit, int unitSize) {
    this.console = console;
    int width = Math.min(console.terminalWidth() - 1, MAX_WIDTH);
    bar =
        console.terminalWidth() == 0
            ? null
            : new ProgressBarBuilder()
                .setInitialMax(total)
                .setUnit(unit, unitSize)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                .hideEta()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, width))
                .build();
  }

  /** Moves the bar, and sets its end. */
  public void update(long done, long total) {
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    }
  }

  /** Moves the bar, and says beside it what is going on. */
  public void update(long done, Supplier<String> activity) {
    if (bar != null) {
      bar.stepTo(done).setExtraMessage(activity.get());
    }
  }

  /**
   * Returns the console for results. On a terminal the first one ends the bar, to take its line.
   */
  public Console untilResults() {
    if (!console.outIsTerminal()) {
      return console;
    }
    Writer out =
        new ProxyWriter(console.out()) {
          @Override
          protected void beforeWrite(int count) {
            Progress.this.close();
          }
        };
    return new Console(console.in(), out, console.err(), console.terminalWidth(), true);
  }

  /** Called on the bar's own thread, which may come once more after closing. */
  private synchronized void draw(String line) {
    if (!closed) {
      console.replaceLine(line);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      synchronized (this) {
        if (closed) {
          return;
        }
        closed = true;
        console.replaceLine("");
      }
      bar.close();
    }
  }
}
