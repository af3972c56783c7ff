package org.lucenemetric.cli.internal.index;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;

/**
 * The clauses of a filter or of one pair of parentheses, combined so that AND binds tighter than
 * OR. Lucene's own parser instead marks the clauses beside an AND as required, and so passes over
 * the {@code c} of {@code a AND b OR c}.
 *
 * <p>A signed clause that no OR touches keeps Lucene's meaning: {@code a b -c} is {@code (a OR b)
 * AND NOT c}, and {@code +a b} is {@code a}.
 */
final class Clauses {
  /** What joins a clause to the one before it. */
  enum Operator {
    NONE,
    AND,
    OR
  }

  /** What stands before a clause; {@code NOT} is a minus. */
  enum Sign {
    NONE,
    PLUS,
    MINUS
  }

  /** Clauses joined by AND, with the operator and the sign of the first. */
  private record Chain(Operator operator, Sign sign, List<BooleanClause> clauses) {}

  private final List<Chain> chains = new ArrayList<>();

  void add(Operator operator, Sign sign, Query query) {
    if (operator != Operator.AND || chains.isEmpty()) {
      chains.add(new Chain(operator, sign, new ArrayList<>()));
    }
    Occur occur = sign == Sign.MINUS ? Occur.MUST_NOT : Occur.FILTER;
    chains.get(chains.size() - 1).clauses().add(new BooleanClause(query, occur));
  }

  Query combine() {
    List<BooleanClause> conditions = new ArrayList<>();
    var alternatives = new BooleanQuery.Builder();
    boolean needsAlternative = false;
    boolean hasPlus = false;
    for (int i = 0; i < chains.size(); i++) {
      Chain chain = chains.get(i);
      if (bindsAll(i)) {
        conditions.addAll(chain.clauses());
        hasPlus |= chain.sign() == Sign.PLUS;
      } else {
        alternatives.add(allOf(chain.clauses()), Occur.SHOULD);
        needsAlternative = true;
      }
    }
    if (needsAlternative && !hasPlus) {
      conditions.add(new BooleanClause(alternatives.build(), Occur.FILTER));
    }
    return allOf(conditions);
  }

  /** Tells whether a chain is a condition on the whole, and not one of the alternatives. */
  private boolean bindsAll(int position) {
    Chain chain = chains.get(position);
    boolean leadsAnOr =
        position == 0 && chains.size() > 1 && chains.get(1).operator() == Operator.OR;
    return chain.sign() != Sign.NONE && chain.operator() != Operator.OR && !leadsAnOr;
  }

  static Query allOf(List<BooleanClause> clauses) {
    var all = new BooleanQuery.Builder();
    clauses.forEach(all::add);
    if (clauses.stream().allMatch(BooleanClause::isProhibited)) {
      all.add(new MatchAllDocsQuery(), Occur.FILTER);
    }
    return all.build();
  }
}
