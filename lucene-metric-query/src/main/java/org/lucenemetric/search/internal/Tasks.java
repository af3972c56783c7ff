package org.lucenemetric.search.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Runs work on a searcher's executor. */
public final class Tasks {
  private Tasks() {}

  /** Does the work for each item, starting them in order, and returns when all have ended. */
  public static <T> void forEach(IndexSearcher searcher, List<T> items, IOConsumer<T> work)
      throws IOException {
    List<Callable<@Nullable Void>> tasks = new ArrayList<>(items.size());
    for (T item : items) {
      tasks.add(
          () -> {
            work.accept(item);
            return null;
          });
    }
    searcher.getTaskExecutor().invokeAll(tasks);
  }
}
