package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.Decimals;

/**
 * Matches the exact values that are numbers within a range. It reads each distinct value of the
 * column, which spares the user from declaring types when indexing.
 */
final class NumberRangeQuery extends MultiTermQuery {
  private record Range(
      @Nullable BigDecimal low, @Nullable BigDecimal high, boolean withLow, boolean withHigh) {
    boolean contains(BigDecimal number) {
      return (low == null || number.compareTo(low) >= (withLow ? 0 : 1))
          && (high == null || high.compareTo(number) >= (withHigh ? 0 : 1));
    }
  }

  private final Range range;
  private final Decimals.Mark mark;

  private NumberRangeQuery(String field, Range range, Decimals.Mark mark) {
    super(field, CONSTANT_SCORE_REWRITE);
    this.range = range;
    this.mark = mark;
  }

  /** Returns the query, or nothing if the bounds are not numbers. A null bound is open. */
  static Optional<Query> of(
      String field,
      @Nullable String low,
      @Nullable String high,
      boolean withLow,
      boolean withHigh,
      Decimals.Mark mark) {
    if (low == null && high == null) {
      return Optional.empty();
    }
    try {
      var range = new Range(bound(low), bound(high), withLow, withHigh);
      return Optional.of(new NumberRangeQuery(field, range, mark));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static @Nullable BigDecimal bound(@Nullable String text) {
    return text == null ? null : new BigDecimal(text);
  }

  @Override
  protected TermsEnum getTermsEnum(Terms terms, AttributeSource attributes) throws IOException {
    var decimals = new Decimals(mark);
    return new FilteredTermsEnum(terms.iterator(), false) {
      @Override
      protected AcceptStatus accept(BytesRef term) {
        try {
          String number = decimals.plain(term.utf8ToString());
          return number != null && range.contains(new BigDecimal(number))
              ? AcceptStatus.YES
              : AcceptStatus.NO;
        } catch (IllegalArgumentException e) {
          throw UserError.failure("--filter, column %s: %s", field, UserError.reason(e));
        }
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String defaultField) {
    return field + ":" + range;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other)
        && other instanceof NumberRangeQuery query
        && range.equals(query.range)
        && mark == query.mark;
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), range, mark);
  }
}
