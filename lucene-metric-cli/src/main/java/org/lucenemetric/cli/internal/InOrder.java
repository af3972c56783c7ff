package org.lucenemetric.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;

/**
 * Runs tasks on all cores, and hands over their results in the order of the tasks, on the thread
 * that submits them. Only a few tasks are ever pending, so any number can be streamed.
 *
 * @param <R> the type of the results
 */
public final class InOrder<R> implements AutoCloseable {
  /** Enough that one slow task does not idle the other cores. */
  private static final int PENDING_PER_CORE = 16;

  /**
   * Takes the results.
   *
   * @param <R> their type
   */
  public interface Sink<R> {
    /** Takes the next result. */
    void accept(R result) throws IOException;
  }

  private final int cores = Runtime.getRuntime().availableProcessors();
  private final ExecutorService pool = Executors.newFixedThreadPool(cores);
  private final Queue<CompletableFuture<R>> pending = new ArrayDeque<>();
  private final Sink<R> sink;

  /** Starts the threads. */
  public InOrder(Sink<R> sink) {
    this.sink = sink;
  }

  /** Starts a task, and hands over those before it that are done. */
  public void submit(IOSupplier<R> task) throws IOException {
    pending.add(CompletableFuture.supplyAsync(() -> run(task), pool));
    while (!pending.isEmpty()
        && (pending.element().isDone() || pending.size() > PENDING_PER_CORE * cores)) {
      handOver();
    }
  }

  private R run(IOSupplier<R> task) {
    try {
      return task.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for all tasks, and hands over their results. */
  public void finish() throws IOException {
    while (!pending.isEmpty()) {
      handOver();
    }
  }

  private void handOver() throws IOException {
    try {
      sink.accept(pending.remove().join());
    } catch (CompletionException e) {
      throw IOUtils.rethrowAlways(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** Drops the tasks that have not started, and waits for the rest: they read an open index. */
  @Override
  public void close() {
    pending.forEach(task -> task.cancel(false));
    pool.shutdown();
    try {
      pool.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
