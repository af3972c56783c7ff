package org.lucenemetric.search.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.measure.DocSubset;
import org.lucenemetric.sprawl.internal.measure.Estimate;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;
import org.lucenemetric.sprawl.internal.measure.Subset;
import org.lucenemetric.sprawl.internal.walk.Estimator;

/**
 * Chooses how one segment is searched for one target: by a walk, or by verifying documents. Ranges,
 * nearest neighbours, pages and joins all ask here, and all costs are in the nanoseconds of {@link
 * Costs}. One thread only.
 *
 * <p>The cost of verifying is known well, and that of a walk only roughly. So a walk that is chosen
 * over verifying gets what verifying would cost as its <i>budget</i>. If it runs out, the documents
 * are verified after all, and a wrong estimate has at most doubled the work.
 */
public final class SegmentPlan {

  /** An estimate may cost this much in any segment: a few nodes and buckets. */
  private static final double MIN_ALLOWANCE = 4 * Costs.TREE_START;

  /** In a large segment, it may cost this share of verifying every document. */
  private static final double ALLOWED_SHARE = 1.0 / 512;

  /**
   * A walk is tried once verifying has cost this share of its estimate. Fewer documents say too
   * little about how many more will be asked about: a re-ranker may want just the first few.
   */
  private static final double PATIENCE = 1.0 / 4;

  /** The least work that is worth handing to another thread. */
  private static final double MIN_THREAD_COST = 250_000;

  /** A range is wide if at least this share of the documents match. */
  private static final double WIDE_SHARE = 1.0 / 4;

  /** The number of documents that are measured to tell whether a range is wide. */
  private static final int WIDTH_SAMPLE = 32;

  private final SegmentSearcher segment;
  private final Measurer measurer;
  private final @Nullable Estimator estimator;
  private final int docCount;
  private @Nullable Estimate estimate;
  private double estimatedLimit;

  // The last limit whose width was sampled, and the result. An infinite one needs no sample.
  private double sampledLimit = Double.POSITIVE_INFINITY;
  private boolean wide = true;

  /** A lower bound on a walk's cost: twice the budget of the last walk that ran out. */
  private double minWalkCost;

  // What single documents have been verified: how many, at what cost, and the first and the last.
  private long verified;
  private double verifiedCost;
  private int firstDoc;
  private int lastDoc;

  /** Creates the plan of one search of a segment. */
  public SegmentPlan(SegmentSearcher segment, Measurer measurer) throws IOException {
    Sprawl sprawl = segment.field().sprawl();
    this.segment = segment;
    this.measurer = measurer;
    this.estimator = sprawl == null ? null : sprawl.estimator(measurer);
    this.docCount = segment.field().docCount();
  }

  /** Returns the segment. */
  public SegmentSearcher segment() {
    return segment;
  }

  private double verifyCost(double limit) {
    return estimator == null
        ? Costs.STOCK_VALUE + measurer.valueCost(limit)
        : estimator.verifyCost(limit);
  }

  private double verifyingCost(long docs, double limit) {
    return estimator == null ? docs * verifyCost(limit) : estimator.verifyingCost(docs, limit);
  }

  /** A scan measures each value, and reads each document's ordinals. */
  private double scanCost(double limit) throws IOException {
    return segment.field().valueCount() * (Costs.CACHE_MISS + measurer.valueCost(limit))
        + docCount * Costs.POINT_OF_DOC;
  }

  private Estimate estimate(double limit) throws IOException {
    if (estimate == null || estimatedLimit != limit) {
      double allowance = Math.max(MIN_ALLOWANCE, ALLOWED_SHARE * docCount * verifyCost(limit));
      estimate =
          estimator == null
              ? new Estimate((double) segment.field().valueCount(), scanCost(limit))
              : estimator.estimate(limit, allowance);
      estimatedLimit = limit;
      segment.countWork(measurer);
    }
    return estimate;
  }

  /**
   * Returns Lucene's {@code cost()} of a range: about how many documents may match, or else how
   * many could be verified for the cost of finding them, if that is more. Another clause thus leads
   * just when verifying its documents is the cheaper way.
   */
  public long cost(double limit) throws IOException {
    Estimate walk = estimate(limit);
    double docs = walk.points() * docCount / segment.field().valueCount();
    return (long) Math.ceil(Math.min(docCount, Math.max(docs, walk.cost() / verifyCost(limit))));
  }

  /**
   * Returns the budget for walking a range at once, where at most {@code leadCost} documents will
   * be asked about; or 0, if verifying those is expected to be cheaper.
   */
  public double budgetBeside(long leadCost, double limit) throws IOException {
    // leadCost is the least cost of all the clauses, this one included. If it is at least half of
    // this one's, it may be ours and says nothing of the others, so a walk may cost twice the
    // larger.
    long own = cost(limit);
    double budget =
        (2.0 * leadCost >= own ? 2.0 * Math.max(own, leadCost) : leadCost) * verifyCost(limit);
    return estimate(limit).cost() < budget ? budget : 0;
  }

  /** Returns whether so many documents are searched most cheaply by verifying each. */
  public boolean verifies(long docs, double limit) throws IOException {
    double verifying = verifyingCost(docs, limit);
    if (estimator == null) {
      return verifying <= scanCost(limit);
    }
    return verifying <= estimator.walkCostAmong(docs)
        && (verifying * PATIENCE < MIN_ALLOWANCE || verifying <= estimate(limit).cost());
  }

  /**
   * Returns the scope of a walk among some documents, whose budget is the cost of verifying them.
   */
  public Scope scopeAmong(Scope scope, Subset docs, double limit) {
    return scope.among(docs).within(verifyingCost(docs.size(), limit));
  }

  /**
   * Runs a block of searches among some documents, each in its cheapest way.
   *
   * @param docs {@code count} documents, among which are all that the collectors accept
   */
  public static void searchAmong(
      SegmentSearcher segment, FixedBitSet docs, int count, List<Search> block) throws IOException {
    List<Search> walks = new ArrayList<>(block.size());
    List<Search> verified = new ArrayList<>();
    for (Search search : block) {
      SegmentPlan plan = new SegmentPlan(segment, search.measurer());
      double limit = search.collector().limit();
      if (plan.verifies(count, limit)) {
        verified.add(search);
      } else {
        Subset subset = new DocSubset(new BitSetIterator(docs, count), segment.field().docValues());
        walks.add(
            new Search(
                search.measurer(),
                search.collector(),
                plan.scopeAmong(search.scope(), subset, limit)));
      }
    }
    verified.addAll(segment.search(walks));
    for (Search search : verified) {
      segment.verifyAll(new BitSetIterator(docs, count), search.measurer(), search.collector());
    }
  }

  /** Returns how many threads a walk for the nearest could keep busy; at least 1. */
  public int threads() {
    int useful = estimator == null ? 0 : (int) (estimator.sharableCost() / MIN_THREAD_COST);
    return useful <= 1 ? 1 : Math.min(useful, Runtime.getRuntime().availableProcessors());
  }

  /** Searches the whole segment, and returns false if the budget ran out first. */
  public boolean walk(HitCollector collector, double budget) throws IOException {
    boolean ended = segment.search(measurer, collector, Scope.UNLIMITED.within(budget));
    minWalkCost = ended ? minWalkCost : 2 * budget;
    return ended;
  }

  /**
   * Verifies a document that Lucene asks about, in ascending order.
   *
   * @return its least remoteness, or NaN if that is beyond the limit or it has no value
   */
  public double verify(int doc, double limit) throws IOException {
    firstDoc = verified++ == 0 ? doc : firstDoc;
    lastDoc = doc;
    double before = measurer.spent();
    double remoteness = segment.verify(measurer, doc, limit);
    verifiedCost += Costs.POINT_OF_DOC + measurer.spent() - before;
    return remoteness;
  }

  /** Returns the number of documents that {@link #verify} has been asked about. */
  public long verified() {
    return verified;
  }

  /**
   * Returns the budget for a walk that would spare verifying further documents, or 0 if none is
   * due. Those are expected to be as dense in the rest of the segment as they have been so far.
   *
   * @param maxHits the number of hits at which the walk would stop
   * @param maxDocs the most documents that are expected to be asked about in all. It no longer
   *     counts once more than that have been.
   */
  public double budgetToGoOn(double limit, long maxHits, long maxDocs) throws IOException {
    if (verifiedCost < PATIENCE * Math.max(Costs.TREE_START, minWalkCost)) {
      return 0;
    }
    double toCome = (double) verified * (segment.maxDoc() - lastDoc) / (lastDoc - firstDoc + 1);
    toCome = verified > maxDocs ? toCome : Math.min(toCome, (double) (maxDocs - verified));
    // The first documents cost more than later ones will, if rows come to screen their values.
    double budget = toCome * Math.min(verifiedCost / verified, verifyCost(limit));
    double walk = Math.max(minWalkCost, walkCost(limit, maxHits));
    return verifiedCost >= PATIENCE * walk && budget > walk ? budget : 0;
  }

  /**
   * Returns the budget for a walk in place of verifying every document from the given one on; or 0,
   * unless the walk is expected to cost only a small share of that.
   */
  public double budgetIfNarrow(int doc, double limit) throws IOException {
    double share = (double) (segment.maxDoc() - doc) / segment.maxDoc();
    double budget = share * docCount * verifyCost(limit);
    return WIDE_SHARE * PATIENCE * budget > Math.max(minWalkCost, estimate(limit).cost())
        ? budget
        : 0;
  }

  /** A walk that stops at so many hits lowers its limit, and measures only a few times as many. */
  private double walkCost(double limit, long maxHits) throws IOException {
    if (estimator == null || maxHits >= docCount) {
      return estimate(limit).cost();
    }
    return estimator.walkCost() + maxHits * (Costs.RANKING + measurer.valueCost(limit));
  }

  /**
   * Returns whether a range holds so many documents that the next hit is quickly found by measuring
   * them in order. It measures a sample that is spread evenly over the segment.
   */
  public boolean isWide(double limit) throws IOException {
    if (sampledLimit == limit) {
      return wide;
    }
    DocIdSetIterator withValue = segment.field().docValues();
    int step = segment.maxDoc() / WIDTH_SAMPLE;
    int matches = 0;
    for (int i = 0; i < WIDTH_SAMPLE && withValue.docID() != DocIdSetIterator.NO_MORE_DOCS; i++) {
      int doc = withValue.advance(Math.max(i * step + step / 2, withValue.docID() + 1));
      if (doc != DocIdSetIterator.NO_MORE_DOCS
          && !Double.isNaN(segment.verify(measurer, doc, limit))) {
        matches++;
      }
    }
    sampledLimit = limit;
    wide = matches >= WIDE_SHARE * WIDTH_SAMPLE;
    return wide;
  }

  /**
   * As {@link #isWide}, but false with no sample if at most {@code WIDTH_SAMPLE / PATIENCE}
   * documents will be asked about: the sample would cost more than it could save.
   */
  public boolean isWideFor(long docs, double limit) throws IOException {
    return docs * PATIENCE > WIDTH_SAMPLE && isWide(limit);
  }
}
