package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.cells.Decimals;
import org.lucenemetric.cli.internal.output.Console;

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
  static Optional<NumberRangeQuery> of(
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
      if (looksLikeNumber(low) && looksLikeNumber(high)) {
        throw UserError.usage(
            "--filter, column %s: write a range's numbers with a decimal point and no marks"
                + " between thousands, as in [1234.5 TO *]",
            field);
      }
      return Optional.empty();
    }
  }

  private static @Nullable BigDecimal bound(@Nullable String text) {
    return text == null ? null : new BigDecimal(text);
  }

  private static boolean looksLikeNumber(@Nullable String bound) {
    return bound == null || Decimals.isNumber(bound);
  }

  /** Tells of the cells that no range of numbers can match, unless they stand for no value. */
  void tellOfOtherCells(IndexReader reader, Consumer<String> notes) {
    var decimals = new Decimals(mark);
    long count = 0;
    String example = "";
    try {
      Terms terms = MultiTerms.getTerms(reader, field);
      TermsEnum values = terms == null ? TermsEnum.EMPTY : terms.iterator();
      for (BytesRef value = values.next(); value != null; value = values.next()) {
        if (number(value, decimals) == null && !Decimals.isMissing(value.utf8ToString())) {
          example = count == 0 ? value.utf8ToString() : example;
          count += values.docFreq();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (count > 0) {
      notes.accept(
          "the range on %s passes over cells that are not numbers: %s, such as '%s'"
              .formatted(field, Console.count(count, "cell"), example));
    }
  }

  private @Nullable BigDecimal number(BytesRef term, Decimals decimals) {
    try {
      String number = decimals.plain(term.utf8ToString());
      return number == null ? null : new BigDecimal(number);
    } catch (IllegalArgumentException e) {
      throw UserError.failure("--filter, column %s: %s", field, UserError.reason(e));
    }
  }

  @Override
  protected TermsEnum getTermsEnum(Terms terms, AttributeSource attributes) throws IOException {
    var decimals = new Decimals(mark);
    return new FilteredTermsEnum(terms.iterator(), false) {
      @Override
      protected AcceptStatus accept(BytesRef term) {
        BigDecimal number = number(term, decimals);
        return number != null && range.contains(number) ? AcceptStatus.YES : AcceptStatus.NO;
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
