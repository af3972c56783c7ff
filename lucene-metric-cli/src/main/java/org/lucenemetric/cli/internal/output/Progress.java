package org.lucenemetric.cli.internal.output;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, if that is a terminal. Closing it wipes it. */
public final class Progress implements AutoCloseable {
  private static final int KILOBYTE = 1024;
  private static final int MAX_WIDTH = 110;

  private final Console console;
  private final @Nullable ProgressBar bar;
  private boolean closed;

  /** Shows a bar for reading a number of bytes, or -1 if that is unknown. */
  public Progress(Console console, long bytes) {
    this.console = console;
    int width = Math.min(console.terminalWidth() - 1, MAX_WIDTH);
    bar =
        console.terminalWidth() == 0
            ? null
            : new ProgressBarBuilder()
                .setInitialMax(bytes)
                .setUnit(" kB", KILOBYTE)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                .hideEta()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, width))
                .build();
  }

  /** Moves the bar, and says beside it what is going on. */
  public void update(long bytes, String activity) {
    if (bar != null) {
      bar.stepTo(bytes).setExtraMessage(activity);
    }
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
        closed = true;
        console.replaceLine("");
      }
      bar.close();
    }
  }
}
