package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RateLimitedIndexOutput;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;

/**
 * Finds out whether a merge has been aborted. Lucene 9 tells a format only by failing a write: that
 * of a rate-limited output, checked once a megabyte, and never of a temporary file. So while a
 * merge computes, this writes a megabyte each second, and deletes it before it is likely to reach a
 * disk.
 */
final class MergeAbort {
  private static final long PULSE_NANOS = 1_000_000_000;
  private static final int PULSE_BYTES = (1 << 20) + 1;

  private final SegmentWriteState state;
  private long lastPulse = System.nanoTime();
  private int pulses;

  private MergeAbort(SegmentWriteState state) {
    this.state = state;
  }

  /** Returns a check that throws soon after the merge that writes the given output is aborted. */
  static IORunnable check(MergeState merge, SegmentWriteState state, IndexOutput output) {
    return output instanceof RateLimitedIndexOutput ? new MergeAbort(state)::pulse : () -> {};
  }

  private void pulse() throws IOException {
    if (System.nanoTime() - lastPulse < PULSE_NANOS) {
      return;
    }
    String suffix = state.segmentSuffix + "_pulse" + pulses++;
    String name = IndexFileNames.segmentFileName(state.segmentInfo.name, suffix, "tmp");
    try (IndexOutput out = state.directory.createOutput(name, state.context)) {
      byte[] zeros = new byte[1 << 13];
      for (int written = 0; written < PULSE_BYTES; written += zeros.length) {
        out.writeBytes(zeros, zeros.length);
      }
    } catch (Throwable t) {
      IOUtils.deleteFilesIgnoringExceptions(state.directory, name);
      throw t;
    }
    state.directory.deleteFile(name);
    lastPulse = System.nanoTime();
  }
}
