package org.lucenemetric.search;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.Scoring;
import org.lucenemetric.search.internal.range.RangeWeight;

/** A query for documents whose remoteness from a target is at most a limit. */
abstract class MetricQuery extends Query implements Accountable {
  final FieldTarget target;
  final double limit;
  final SearchOptions options;

  MetricQuery(FieldTarget target, double limit, SearchOptions options) {
    this.target = target;
    this.limit = limit;
    this.options = options;
  }

  /** Returns the name of the field that this query searches. */
  public String getField() {
    return target.field();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(target.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.QUERY_DEFAULT_RAM_BYTES_USED + target.ramBytesUsed();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MetricQuery that
        && sameClassAs(that)
        && target.equals(that.target)
        && limit == that.limit
        && options.scale() == that.options.scale();
  }

  @Override
  public int hashCode() {
    int hash = 31 * classHash() + target.hashCode();
    return 31 * (31 * hash + Double.hashCode(limit)) + Double.hashCode(options.scale());
  }

  /** Returns the weight that matches every document within the limit. */
  final Weight rangeWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    Scoring scoring = new Scoring(boost, options.scale());
    return new RangeWeight(
        this, searcher, target, limit, scoreMode, scoring, options.monitor(searcher));
  }

  /** Returns the query as text, with the given details after the target. */
  final String describe(String details) {
    String scale = options.scale() == 1 ? "" : " scale=" + options.scale();
    return getClass().getSimpleName() + "(" + target + details + scale + ")";
  }
}
