package org.lucenemetric.sprawl.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;

/** The temporary storage of one build. Closing it deletes whatever is left. One thread only. */
public final class Scratch implements Closeable {
  /** The most heap that one sort or one tree partition takes. It is fixed, so builds repeat. */
  public static final int DEFAULT_BUDGET = 16 << 20;

  private static final long PULSE_NANOS = 250_000_000;
  private static final int PULSE_BYTES = (1 << 20) + 1;

  private final Directory directory;
  private final String prefix;
  private final IOContext context;
  private final boolean merging;
  private final int budget;
  private final Set<Spool> spools = new LinkedHashSet<>();
  private long lastPulse = System.nanoTime();
  private int polls;
  private int pulses;

  /** Creates scratch space whose files, if it needs any, have names that start with the prefix. */
  public Scratch(
      Directory directory, String prefix, IOContext context, boolean merging, int budget) {
    this.directory = directory;
    this.prefix = prefix;
    this.context = context;
    this.merging = merging;
    this.budget = budget;
  }

  /** Returns how many bytes a step may hold on the heap before it must spill. */
  public int budget() {
    return budget;
  }

  /** Returns an empty spool. */
  public Spool newSpool() {
    Spool spool = new Spool(this, budget / 4);
    spools.add(spool);
    return spool;
  }

  /**
   * Lets an aborted merge stop; call it from every long loop. Lucene tells a format of an abort
   * only by failing a write, which it checks once a megabyte and never for temporary files. So
   * while a merge computes, this writes and deletes a megabyte four times a second.
   */
  public void poll() throws IOException {
    if (!merging || (++polls & 63) != 0 || System.nanoTime() - lastPulse < PULSE_NANOS) {
      return;
    }
    String name = prefix + "_pulse" + pulses++ + ".tmp";
    try (IndexOutput out = directory.createOutput(name, context)) {
      byte[] zeros = new byte[1 << 13];
      for (int written = 0; written < PULSE_BYTES; written += zeros.length) {
        out.writeBytes(zeros, zeros.length);
      }
    } catch (Throwable t) {
      IOUtils.deleteFilesIgnoringExceptions(directory, name);
      throw t;
    }
    directory.deleteFile(name);
    lastPulse = System.nanoTime();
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

  void forget(Spool spool) {
    spools.remove(spool);
  }
}
