package org.lucenemetric.search.internal.range;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.PortableWeight;
import org.lucenemetric.search.internal.Scoring;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentSearcher;

/**
 * The weight of range and ambit queries. Like any weight it leaves deleted documents to the
 * searcher, because a cached answer is shared by readers whose deletions differ.
 */
public final class RangeWeight extends PortableWeight {
  final FieldTarget target;
  final double limit;
  final ScoreMode scoreMode;
  final Scoring scoring;

  /** Whether a hit's score is needed, and depends on its remoteness. */
  final boolean needsRemoteness;

  private final SearchMonitor monitor;

  /** Only a segment that is searched in slices has its results kept until the search ends. */
  private final Map<LeafReaderContext, SegmentResults> sliced = new HashMap<>();

  /** Creates the weight of a query for the documents whose remoteness is at most a limit. */
  public RangeWeight(
      Query query,
      IndexSearcher searcher,
      FieldTarget target,
      double limit,
      ScoreMode scoreMode,
      Scoring scoring,
      SearchMonitor monitor) {
    super(query);
    this.target = target;
    this.limit = limit;
    this.monitor = monitor;
    this.scoreMode = scoreMode;
    this.scoring = scoring;
    this.needsRemoteness = scoreMode.needsScores() && target.isDistanceLike();
    slicedSegments(searcher).forEach(leaf -> sliced.put(leaf, new SegmentResults()));
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    SegmentSearcher segment = SegmentSearcher.open(context.reader(), target, monitor);
    return segment == null
        ? null
        : new RangeScorers(this, segment, sliced.getOrDefault(context, new SegmentResults()));
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    SegmentSearcher segment = SegmentSearcher.open(context.reader(), target, monitor);
    double remoteness =
        segment == null
            ? Double.NaN
            : segment.verify(target.measurer(), doc, Double.POSITIVE_INFINITY);
    if (Double.isNaN(remoteness)) {
      return Explanation.noMatch("no value in field '" + target.field() + "'");
    }
    if (target.isTooDissimilar(remoteness)) {
      return Explanation.noMatch("no value is similar enough, in " + getQuery());
    }
    if (remoteness > limit) {
      return Explanation.noMatch(
          "the best value is at " + remoteness + ", beyond " + limit + ", in " + getQuery());
    }
    String value = target.valueAt(context.reader(), doc, remoteness);
    return target.isDistanceLike()
        ? scoring.explain(getQuery().toString(), remoteness, value)
        : Explanation.match(
            scoring.boost(), getQuery() + ", a constant score" + Scoring.naming(value));
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return DocValues.isCacheable(context, target.field());
  }
}
