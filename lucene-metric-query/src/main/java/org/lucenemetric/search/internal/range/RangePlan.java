package org.lucenemetric.search.internal.range;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;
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

  /** A smaller segment is walked as quickly as it is sampled. */
  private static final int MIN_DOCS_TO_SKIP = 256;

  /**
   * The sample that tells most narrow ranges, which should pay next to nothing for the question.
   */
  private static final int SMALL_SAMPLE = 6;

  private static final int LARGE_SAMPLE = 32;

  private final RangeWeight weight;
  private final SegmentSearcher segment;
  private final SegmentResults results;
  private final Measurer measurer;
  private @Nullable Boolean wide;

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
    if (scoresEveryHit || !canSkip()) {
      return walk();
    }
    segment.countAsVerified();
    return skip();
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

  /** Returns a scorer that finds the segment's hits with no other clause to lead it. */
  Scorer search() throws IOException {
    return canSkip() ? skip() : walk();
  }

  /** Without a sprawl, measuring documents in their order is far slower than the scan. */
  private boolean canSkip() throws IOException {
    return weight.needsRemoteness && segment.field().sprawl() != null && isWide();
  }

  /**
   * Returns whether about a quarter or more of the documents with a value match. The next match is
   * then quickly found by measuring, and a walk could spare little.
   */
  boolean isWide() throws IOException {
    if (wide == null) {
      wide =
          segment.field().docCount() >= MIN_DOCS_TO_SKIP
              && (weight.limit == Double.POSITIVE_INFINITY
                  || (matchesAmong(SMALL_SAMPLE) > 0
                      && matchesAmong(LARGE_SAMPLE) >= LARGE_SAMPLE / 4));
    }
    return wide;
  }

  /** Counts the matches in a sample of documents that is spread evenly over the segment. */
  private int matchesAmong(int sampleSize) throws IOException {
    DocIdSetIterator withValue = segment.field().docValues();
    int step = segment.maxDoc() / sampleSize;
    int matches = 0;
    for (int i = 0; i < sampleSize && withValue.docID() != NO_MORE_DOCS; i++) {
      int doc = withValue.advance(Math.max(i * step + step / 2, withValue.docID() + 1));
      if (doc != NO_MORE_DOCS && !Float.isNaN(verify(doc))) {
        matches++;
      }
    }
    return matches;
  }

  private Scorer skip() throws IOException {
    return new SkippingScorer(
        weight, segment, measurer, weight.limit, weight.scoring, results.nearest);
  }

  private Scorer walk() throws IOException {
    if (weight.needsRemoteness) {
      Hits hits = results.hits(this::findHits);
      return new HitsScorer(weight, hits, 0, hits.size(), 0, weight.scoring);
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
