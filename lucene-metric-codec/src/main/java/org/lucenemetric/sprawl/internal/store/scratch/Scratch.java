package org.lucenemetric.sprawl.internal.store.scratch;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;

/** The temporary storage of one build. Closing it deletes whatever is left. One thread only. */
public final class Scratch implements Closeable {
  /**
   * The most bytes of heap for one sort, one tree partition, or all spools. It does not follow the
   * size of the heap, so the same values always give the same file.
   */
  public static final int DEFAULT_BUDGET = 16 << 20;

  private final Directory directory;
  private final String prefix;
  private final IOContext context;
  private final IORunnable checkAborted;
  private final int budget;
  private final Set<Spool> spools = new LinkedHashSet<>();
  private long spoolHeap;
  private int polls;

  /**
   * Creates scratch space whose files, if it needs any, have names that start with the prefix.
   *
   * @param checkAborted throws if the build is no longer wanted
   */
  public Scratch(
      Directory directory, String prefix, IOContext context, int budget, IORunnable checkAborted) {
    this.directory = directory;
    this.prefix = prefix;
    this.context = context;
    this.checkAborted = checkAborted;
    this.budget = budget;
  }

  /** Returns how many bytes a step may hold on the heap before it must spill. */
  public int budget() {
    return budget;
  }

  /** Returns an empty spool. */
  public Spool newSpool() {
    Spool spool = new Spool(this);
    spools.add(spool);
    return spool;
  }

  /** Lets an aborted merge stop; call it from every long loop. */
  public void poll() throws IOException {
    if ((++polls & 63) == 0) {
      checkAborted.run();
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(new ArrayList<>(spools));
  }

  Directory directory() {
    return directory;
  }

  IndexOutput createFile() throws IOException {
    return directory.createTempOutput(prefix, "sprawl", context);
  }

  /**
   * Returns whether a spool that holds so many bytes on the heap may take more. All spools share
   * one budget, as an unbalanced tree keeps one waiting at every level.
   */
  boolean claimHeap(long held, int more) {
    if (held + more > budget / 4 || spoolHeap + more > budget) {
      return false;
    }
    spoolHeap += more;
    return true;
  }

  void releaseHeap(long bytes) {
    spoolHeap -= bytes;
  }

  void forget(Spool spool) {
    spools.remove(spool);
  }
}
