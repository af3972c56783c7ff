package org.lucenemetric.search.internal.range;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.HitsScorer;
import org.lucenemetric.search.internal.PortableDocIdSetBuilder;
import org.lucenemetric.search.internal.PortableScorer;
import org.lucenemetric.search.internal.PortableWeight;
import org.lucenemetric.search.internal.RangeCollector;
import org.lucenemetric.search.internal.Scoring;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/**
 * The weight of range and ambit queries. Like any weight it leaves deleted documents to the
 * searcher, because a cached answer is shared by readers whose deletions differ.
 */
public final class RangeWeight extends PortableWeight {
  /** A walk typically costs as much as verifying 0.1% to 2% of a segment. */
  private static final int WALK_SPEED_UP = 256;

  private final FieldTarget target;
  private final double limit;
  private final SearchMonitor monitor;
  private final ScoreMode scoreMode;
  private final Scoring scoring;
  private final boolean needsRemoteness;

  /** Creates the weight of a query for the documents whose remoteness is at most a limit. */
  public RangeWeight(
      Query query,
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
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    SegmentSearcher segment = SegmentSearcher.open(context.reader(), target, monitor);
    return segment == null ? null : new Plan(segment, context.reader().maxDoc());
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
    return target.isDistanceLike()
        ? scoring.explain(getQuery().toString(), remoteness)
        : Explanation.match(scoring.boost(), getQuery() + ", a constant score");
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return DocValues.isCacheable(context, target.field());
  }

  /** Chooses between searching a segment and verifying the documents of a leading clause. */
  final class Plan extends ScorerSupplier {
    private final SegmentSearcher segment;
    private final int maxDoc;

    private Plan(SegmentSearcher segment, int maxDoc) {
      this.segment = segment;
      this.maxDoc = maxDoc;
    }

    /**
     * Returns the price of the search in verified documents, as the number of hits is not known
     * before it. A clause thus leads exactly when verifying its documents is the cheaper way.
     */
    @Override
    public long cost() {
      return segment.searchCost(WALK_SPEED_UP);
    }

    @Override
    public Scorer get(long leadCost) throws IOException {
      if (leadCost >= cost()) {
        return search();
      }
      segment.countAsVerified();
      return new VerifyingScorer(RangeWeight.this, this, target.measurer(), maxDoc);
    }

    /** Returns a document's score, or NaN if it does not match. */
    float verify(Measurer measurer, int doc) throws IOException {
      double remoteness = segment.verify(measurer, doc, limit);
      if (Double.isNaN(remoteness)) {
        return Float.NaN;
      }
      return needsRemoteness ? scoring.score(remoteness) : scoring.boost();
    }

    float maxScore() {
      return scoring.boost();
    }

    /** Finds all of the segment's hits. */
    Scorer search() throws IOException {
      if (needsRemoteness) {
        Hits hits = new Hits();
        collect(Goal.DISTANCES, hits::add);
        hits.sort();
        return new HitsScorer(RangeWeight.this, hits, 0, hits.size(), 0, scoring);
      }
      PortableDocIdSetBuilder docs = new PortableDocIdSetBuilder(maxDoc);
      collect(Goal.MATCHES, (doc, remoteness) -> docs.add(doc));
      DocIdSetIterator iterator = docs.iterator();
      return PortableScorer.constant(RangeWeight.this, scoring.boost(), scoreMode, iterator);
    }

    private void collect(Goal goal, RangeCollector.Sink sink) throws IOException {
      segment.search(target.measurer(), new RangeCollector(segment, goal, limit, null, sink));
    }
  }
}
