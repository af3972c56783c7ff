package org.lucenemetric.codec;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.util.InfoStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a forced merge rewrite each segment alone, and makes no other merges.
 *
 * <p>A policy such as {@link SoftDeletesRetentionMergePolicy} does its work inside the merges that
 * it returns. So the merges are not made here, but drawn from the user's policy.
 */
final class RewritingMergePolicy extends FilterMergePolicy {
  /**
   * Makes the merge if the user's policy declines. It cannot know which soft-deleted documents that
   * policy would drop, so it keeps them all.
   */
  private final MergePolicy fallback;

  RewritingMergePolicy(MergePolicy users, @Nullable String softDeletesField) {
    super(users);
    MergePolicy willing = new AlwaysMerging(users);
    fallback =
        softDeletesField == null
            ? willing
            : new SoftDeletesRetentionMergePolicy(
                softDeletesField, () -> new FieldExistsQuery(softDeletesField), willing);
  }

  @Override
  public MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxCount,
      Map<SegmentCommitInfo, Boolean> isOriginal,
      MergeContext context)
      throws IOException {
    MergeSpecification merges = new MergeSpecification();
    for (SegmentCommitInfo segment : segments) {
      if (isOriginal.getOrDefault(segment, false)
          && !context.getMergingSegments().contains(segment)) {
        SegmentInfos alone = new SegmentInfos(segments.getIndexCreatedVersionMajor());
        alone.add(segment);
        merges.add(mergeOf(alone, new ClaimingDeletes(context)));
      }
    }
    return merges;
  }

  private OneMerge mergeOf(SegmentInfos alone, MergeContext context) throws IOException {
    Map<SegmentCommitInfo, Boolean> wanted = Map.of(alone.info(0), true);
    MergeSpecification proposed = in.findForcedMerges(alone, 1, wanted, context);
    if (proposed == null || proposed.merges.isEmpty()) {
      proposed = fallback.findForcedMerges(alone, 1, wanted, context);
    }
    return proposed.merges.get(0);
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) {
    return null;
  }

  @Override
  public @Nullable MergeSpecification findFullFlushMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) {
    return null;
  }

  private static final class AlwaysMerging extends FilterMergePolicy {
    AlwaysMerging(MergePolicy in) {
      super(in);
    }

    @Override
    public MergeSpecification findForcedMerges(
        SegmentInfos segments,
        int maxCount,
        Map<SegmentCommitInfo, Boolean> isOriginal,
        MergeContext context) {
      MergeSpecification merges = new MergeSpecification();
      merges.add(new OneMerge(List.copyOf(segments.asList())));
      return merges;
    }
  }

  /** Says that every segment has a deletion, since policies merge a lone one for no other cause. */
  private record ClaimingDeletes(MergeContext real) implements MergeContext {
    @Override
    public int numDeletesToMerge(SegmentCommitInfo segment) throws IOException {
      return Math.max(1, real.numDeletesToMerge(segment));
    }

    @Override
    public int numDeletedDocs(SegmentCommitInfo segment) {
      return real.numDeletedDocs(segment);
    }

    @Override
    public InfoStream getInfoStream() {
      return real.getInfoStream();
    }

    @Override
    public Set<SegmentCommitInfo> getMergingSegments() {
      return real.getMergingSegments();
    }
  }
}
