package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import java.util.function.IntToLongFunction;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Starts several scattered reads at once, so that their waits overlap. A copy waits for its own
 * cache miss before the next copy starts, but single reads whose results nothing needs do not.
 */
public final class Prefetcher {
  private static final int CACHE_LINE = 64;

  /** Past this, the processor sees that a copy is sequential and fetches ahead by itself. */
  private static final int MAX_TOUCHED_BYTES = 8 * CACHE_LINE;

  private final IndexInput file;
  private final RandomAccessInput bytes;

  /** False where each read is a system call, which would only be made twice. */
  private final boolean inMemory;

  @SuppressWarnings("UnusedVariable") // without it, the JIT would drop the reads
  private int sink;

  /** Takes the whole file, which belongs to this thread. */
  public Prefetcher(IndexInput file) throws IOException {
    this.file = file;
    this.bytes = Inputs.randomAccess(file);
    this.inMemory = Inputs.isInMemory(file);
  }

  /** Starts fetching records of one length from the disk, and then from memory. */
  public void fetch(int count, IntToLongFunction positionOf, int length) throws IOException {
    for (int i = 0; count > 1 && i < count; i++) {
      DiskAdvice.willNeed(file, positionOf.applyAsLong(i), length);
    }
    for (int i = 0; i < count; i++) {
      touch(positionOf.applyAsLong(i), length);
    }
  }

  /**
   * Starts fetching bytes from memory alone. This is for searches of a few microseconds, which
   * cannot afford the system call that asks whether a page is loaded.
   */
  public void touch(long position, int length) throws IOException {
    if (inMemory && length > 0) {
      int last = Math.min(length, MAX_TOUCHED_BYTES) - 1;
      int sum = bytes.readByte(position + last);
      for (int at = 0; at < last; at += CACHE_LINE) {
        sum += bytes.readByte(position + at);
      }
      sink += sum;
    }
  }
}
