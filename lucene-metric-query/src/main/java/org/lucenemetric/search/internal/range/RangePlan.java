package org.lucenemetric.search.internal.range;

import java.io.IOException;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.HitsScorer;
import org.lucenemetric.search.internal.PortableDocIdSetBuilder;
import org.lucenemetric.search.internal.PortableScorer;
import org.lucenemetric.search.internal.RangeCollector;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.search.internal.skip.SkippingScorer;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/**
 * Chooses how a range is searched in one segment.
 *
 * <ul>
 *   <li>Beside a far more selective clause, a {@link VerifyingScorer} measures that one's
 *       documents.
 *   <li>If the range is scored and holds much of the segment, a {@link SkippingScorer} measures the
 *       documents that Lucene asks about.
 *   <li>Otherwise one walk finds all the hits.
 * </ul>
 */
final class RangePlan extends ScorerSupplier {
  /** A walk typically costs as much as verifying 0.1% to 2% of a segment. */
  private static final int WALK_SPEED_UP = 256;

  private final RangeWeight weight;
  private final SegmentSearcher segment;
  private final SegmentResults results;
  private final Measurer measurer;

  RangePlan(RangeWeight weight, SegmentSearcher segment, SegmentResults results) {
    this.weight = weight;
    this.segment = segment;
    this.results = results;
    this.measurer = weight.target.measurer();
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
    if (leadCost < cost()) {
      segment.countAsVerified();
      return new VerifyingScorer(weight, this, segment.maxDoc());
    }
    boolean scoresEveryHit = leadCost == Long.MAX_VALUE && weight.scoreMode.isExhaustive();
    Scorer scorer = scoresEveryHit ? walk() : search();
    if (scorer instanceof SkippingScorer) {
      segment.countAsVerified();
    }
    return scorer;
  }

  /** Returns a document's score, or NaN if it does not match. */
  float verify(int doc) throws IOException {
    double remoteness = segment.verify(measurer, doc, weight.limit);
    if (Double.isNaN(remoteness)) {
      return Float.NaN;
    }
    return weight.needsRemoteness ? weight.scoring.score(remoteness) : weight.scoring.boost();
  }

  float maxScore() {
    return weight.scoring.boost();
  }

  /** Returns a scorer that finds the segment's hits by itself, but may not be asked for all. */
  Scorer search() throws IOException {
    // Without a sprawl, measuring documents in their order is far slower than the scan.
    if (!weight.needsRemoteness || segment.field().sprawl() == null) {
      return walk();
    }
    Hits hits =
        results.hitsUnlessWide(() -> HitFinder.findUnlessWide(segment, measurer, weight.limit));
    return hits == null
        ? new SkippingScorer(
            weight, segment, measurer, weight.limit, weight.scoring, results.nearest)
        : scorer(hits);
  }

  private Scorer scorer(Hits hits) {
    return new HitsScorer(weight, hits, 0, hits.size(), 0, weight.scoring);
  }

  private Scorer walk() throws IOException {
    if (weight.needsRemoteness) {
      return scorer(results.hits(this::findHits));
    }
    DocIdSetIterator matches = results.matches(this::findMatches).iterator();
    return PortableScorer.constant(weight, weight.scoring.boost(), weight.scoreMode, matches);
  }

  private Hits findHits() throws IOException {
    Hits hits = new Hits();
    collect(Goal.DISTANCES, hits::add);
    hits.sort();
    return hits;
  }

  private DocIdSet findMatches() throws IOException {
    PortableDocIdSetBuilder docs = new PortableDocIdSetBuilder(segment.maxDoc());
    collect(Goal.MATCHES, (doc, remoteness) -> docs.add(doc));
    return docs.build();
  }

  private void collect(Goal goal, RangeCollector.Sink sink) throws IOException {
    segment.search(measurer, new RangeCollector(segment, goal, weight.limit, null, sink));
  }
}
