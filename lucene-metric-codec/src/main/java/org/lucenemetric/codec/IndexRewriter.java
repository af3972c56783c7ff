package org.lucenemetric.codec;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexWriterConfig.OpenMode;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;

/**
 * Writes every segment of an index again, with another codec or a newer format.
 *
 * <pre>{@code
 * IndexRewriter.rewrite(directory, config.setCodec(new MetricCodec()));
 * }</pre>
 *
 * <p>With {@link MetricCodec}, every {@link MetricField} gets a sprawl in the current format. So do
 * the terms of its {@linkplain MetricCodec#withFuzzyFields fuzzy fields}, and other text fields
 * lose theirs. With Lucene's own codec, the values stay as plain doc values, and the index no
 * longer needs this library. Ordinary merges do the same, but never reach an old segment that is
 * large or alone.
 */
public final class IndexRewriter {
  private IndexRewriter() {}

  /**
   * Rewrites each segment on its own, and commits once at the end. If it fails, the index is as it
   * was. It needs the write lock, and room for a second copy of the index.
   *
   * <p>As in any merge, deleted documents are dropped, and the merge policy decides which
   * soft-deleted ones are retained. A segment that the policy declines to merge is rewritten all
   * the same, and keeps all its soft-deleted documents.
   *
   * @param config an unused configuration like the one that you index with, which this call uses
   *     up; its open mode is ignored
   * @throws org.apache.lucene.index.IndexNotFoundException if the directory holds no index
   * @throws IllegalArgumentException if the configuration lacks the index's sort or soft-deletes
   *     field
   */
  public static void rewrite(Directory directory, IndexWriterConfig config) throws IOException {
    checkSortIsKept(SegmentInfos.readLatestCommit(directory), config);
    config.setOpenMode(OpenMode.APPEND).setCommitOnClose(false);
    config.setMergePolicy(
        new RewritingMergePolicy(config.getMergePolicy(), config.getSoftDeletesField()));
    if (config.getMergeScheduler() instanceof NoMergeScheduler) {
      config.setMergeScheduler(new SerialMergeScheduler()); // or the merges would wait for ever
    }
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      writer.forceMerge(Integer.MAX_VALUE);
      writer.commit();
    }
  }

  /** Lucene lets a writer drop the sort, but never lets a writer with the sort in again. */
  private static void checkSortIsKept(SegmentInfos commit, IndexWriterConfig config) {
    List<SegmentCommitInfo> segments = commit.asList();
    if (config.getIndexSort() == null
        && !segments.isEmpty()
        && segments.stream().allMatch(segment -> segment.info.getIndexSort() != null)) {
      throw new IllegalArgumentException(
          "the index is sorted by %s, which the rewrite would lose; pass that to setIndexSort"
              .formatted(segments.get(0).info.getIndexSort()));
    }
  }
}
