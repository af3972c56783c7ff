package org.lucenemetric.codec;

import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IORunnable;

/** Finds out whether a merge has been aborted, which Lucene 10 lets a format ask. */
final class MergeAbort {
  private MergeAbort() {}

  /** Returns a check that throws once the merge that writes the given output is aborted. */
  static IORunnable check(MergeState merge, SegmentWriteState state, IndexOutput output) {
    return merge::checkAborted;
  }
}
