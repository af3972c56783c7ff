package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Starts the cache misses of several scattered reads at once. A copy waits for its own miss before
 * the next copy starts, but single reads whose results nothing waits for all overlap.
 */
public final class Prefetcher {
  private static final int CACHE_LINE = 64;

  /** Past this, the processor sees that a copy is sequential and fetches ahead by itself. */
  private static final int MAX_BYTES = 8 * CACHE_LINE;

  private final RandomAccessInput file;

  @SuppressWarnings("UnusedVariable") // without it, the JIT would drop the reads
  private int sink;

  /** Takes random access to the whole file. */
  public Prefetcher(RandomAccessInput file) {
    this.file = file;
  }

  /** Starts fetching bytes that are about to be read. */
  public void fetch(long position, int length) throws IOException {
    int sum = 0;
    for (int at = 0; at < Math.min(length, MAX_BYTES); at += CACHE_LINE) {
      sum += file.readByte(position + at);
    }
    sink += sum;
  }
}
