package org.lucenemetric.search.internal.range;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.HitsScorer;
import org.lucenemetric.search.internal.PortableDocIdSetBuilder;
import org.lucenemetric.search.internal.PortableScorer;
import org.lucenemetric.search.internal.RangeCollector;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.search.internal.skip.SkippingScorer;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;

/**
 * Supplies the scorer of a range in one segment. As the {@link SegmentPlan} advises, that is one
 * of:
 *
 * <ul>
 *   <li>the hits of one walk;
 *   <li>a {@link SkippingScorer}, for the best scores of a range that holds much of the segment;
 *   <li>a {@link VerifyingScorer}, which measures the documents that Lucene asks about.
 * </ul>
 */
final class RangeScorers extends ScorerSupplier {
  private final RangeWeight weight;
  private final SegmentPlan plan;
  private final SegmentResults results;

  /** Whether documents can be measured in their order; stock doc values are too slow for that. */
  private final boolean hasSprawl;

  RangeScorers(RangeWeight weight, SegmentSearcher segment, SegmentResults results)
      throws IOException {
    this.weight = weight;
    this.plan = new SegmentPlan(segment, weight.target.measurer());
    this.results = results;
    this.hasSprawl = segment.field().sprawl() != null;
  }

  @Override
  public long cost() {
    try {
      return plan.cost(weight.limit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Scorer get(long leadCost) throws IOException {
    double budget =
        leadCost == Long.MAX_VALUE
            ? Double.POSITIVE_INFINITY
            : plan.budgetBeside(leadCost, weight.limit);
    Scorer scorer = null;
    // The walk of a wide range is given up if few of its hits may be needed: if only the best
    // scores are wanted, or if no clause leads, as when a rescorer asks about one page.
    boolean fewMayDo = !weight.scoreMode.isExhaustive() || leadCost == Long.MAX_VALUE;
    if (budget > 0 && weight.needsRemoteness && hasSprawl && fewMayDo) {
      scorer =
          scorer(results.firstHits(() -> HitFinder.findUnlessWide(plan, weight.limit, budget)));
    } else if (budget > 0 && (weight.limit < Double.POSITIVE_INFINITY || !weight.needsRemoteness)) {
      scorer = walk(budget);
    }
    if (scorer == null) {
      plan.segment().countAsVerified();
      scorer = skipIfWide(leadCost);
    }
    return scorer != null ? scorer : new VerifyingScorer(weight, plan, this::walk, leadCost);
  }

  /** Returns the scorer that skips, if only the best scores are wanted and it would gain. */
  private @Nullable Scorer skipIfWide(long leadCost) throws IOException {
    boolean skips =
        weight.needsRemoteness
            && hasSprawl
            && !weight.scoreMode.isExhaustive()
            && plan.isWideFor(leadCost, weight.limit);
    return skips
        ? new SkippingScorer(weight, plan, weight.limit, weight.scoring, results.nearest)
        : null;
  }

  /** Returns the scorer of all the segment's hits, or null if the budget runs out. */
  private @Nullable Scorer walk(double budget) throws IOException {
    if (weight.needsRemoteness) {
      return scorer(results.hits(() -> findHits(budget)));
    }
    DocIdSet matches = results.matches(() -> findMatches(budget));
    return matches == null
        ? null
        : PortableScorer.constant(
            weight, weight.scoring.boost(), weight.scoreMode, matches.iterator());
  }

  private @Nullable Scorer scorer(@Nullable Hits hits) {
    return hits == null ? null : new HitsScorer(weight, hits, 0, hits.size(), 0, weight.scoring);
  }

  private @Nullable Hits findHits(double budget) throws IOException {
    Hits hits = new Hits();
    if (!collect(Goal.DISTANCES, hits::add, budget)) {
      return null;
    }
    hits.sort();
    return hits;
  }

  private @Nullable DocIdSet findMatches(double budget) throws IOException {
    PortableDocIdSetBuilder docs = new PortableDocIdSetBuilder(plan.segment().maxDoc());
    return collect(Goal.MATCHES, (doc, remoteness) -> docs.add(doc), budget) ? docs.build() : null;
  }

  private boolean collect(Goal goal, RangeCollector.Sink sink, double budget) throws IOException {
    return plan.walk(new RangeCollector(plan.segment(), goal, weight.limit, null, sink), budget);
  }
}
