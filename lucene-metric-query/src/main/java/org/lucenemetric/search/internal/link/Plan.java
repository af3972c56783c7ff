package org.lucenemetric.search.internal.link;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;

/**
 * Chooses how far to search each field for one record in one table.
 *
 * <p>A document that no search finds has, in each field, at most a <i>ceiling</i> of similarity: 1
 * where the field is not searched, and less the wider the search. Over the fields that it shares
 * with the record, the sum of {@code weight * (ceiling - minimum)} is its <i>margin</i>. If that is
 * negative, its mean is below the minimum. The margin depends only on the document's shape, so the
 * searches <i>cover</i> some shapes, and the documents of the others are compared one by one.
 *
 * <p>Any plan gives the same links. To find a cheap one, the searches are widened in <i>stages</i>,
 * each by one rung in one field: the field that most lowers the margins of the shapes that are not
 * yet covered, for its cost. The stage with the least total cost is kept. So a field in which
 * thousands share the record's value is passed over, and others are searched wider.
 */
final class Plan {
  /** The rung of a field that is not searched. */
  static final int UNSEARCHED = -1;

  /** What a wide search costs for each distinct value, in the nanoseconds of {@link Costs}. */
  private static final double SCAN_COST = Costs.BOUND;

  /** What it costs to fetch the kept answer of a search, and so the least that a step costs. */
  private static final double FETCH_COST = 2 * Costs.NODE;

  /** What it costs to compare a document with the record, which mostly ends at the signatures. */
  private static final double COMPARE_COST = Costs.CACHE_MISS;

  /**
   * A step is valued as if it lowered its field's ceiling by at least this much. A first rung may
   * find only equal values and lower nothing, but it leads to the rungs that do.
   */
  private static final double MIN_DROP = 0.05;

  private static final int NEVER = Integer.MAX_VALUE;

  private final Table table;
  private final @Nullable Cell[] cells;

  /** The share of the table's documents that are compared if they are found. */
  private final double share;

  private final double[] margins;

  /** For each shape, the first stage that covers it. */
  private final int[] coveredAt;

  /** For each field, the number of documents that have it and are not covered. */
  private final long[] openWith;

  /** The number of documents whose shapes are not covered. */
  private long open;

  private int bestStage;
  private double bestCost = Double.POSITIVE_INFINITY;

  /** For each field, how far to search it. */
  final int[] rungs;

  /** Plans for a record, given as a cell for each field that it has. */
  Plan(Table table, @Nullable Cell[] cells, double minimum, double share) {
    this.table = table;
    this.cells = cells;
    this.share = share;
    margins = new double[table.fieldsOfShape.length];
    coveredAt = new int[margins.length];
    openWith = new long[cells.length];
    rungs = new int[cells.length];
    for (int shape = 0; shape < margins.length; shape++) {
      for (int field = 0; field < cells.length; field++) {
        Cell cell = cells[field];
        if (cell != null && Rule.has(table.fieldsOfShape[shape], field)) {
          margins[shape] += cell.field.weight() * (1 - minimum + Rule.SLACK);
        }
      }
      if (margins[shape] > 0) { // a shape that shares no field with the record has 0
        coveredAt[shape] = NEVER;
        countAsOpen(shape, 1);
      }
    }
    widen();
    for (int field = 0; field < cells.length; field++) {
      Cell cell = cells[field];
      if (cell != null && cell.field.isRequired()) {
        tryAlone(field, cell);
      }
    }
  }

  /** Returns whether the searches find every document of a shape that is linked to the record. */
  boolean covers(int shape) {
    return coveredAt[shape] <= bestStage;
  }

  /** Returns whether it is cheaper to compare so many documents than to follow this plan. */
  boolean costsMoreThan(int comparisons) {
    return bestCost > comparisons * COMPARE_COST;
  }

  private void widen() {
    int[] tried = new int[cells.length];
    Arrays.fill(tried, UNSEARCHED);
    Step[] next = new Step[cells.length];
    Arrays.setAll(next, field -> step(field, 0));
    double searching = 0;
    for (int stage = 0; searching < bestCost; stage++) {
      double cost = searching + open * share * COMPARE_COST;
      if (cost < bestCost) {
        bestCost = cost;
        bestStage = stage;
        System.arraycopy(tried, 0, rungs, 0, rungs.length);
      }
      int field = mostUseful(next);
      if (field < 0) {
        return;
      }
      searching += next[field].cost();
      lowerMargins(field, next[field].fall(), stage + 1);
      next[field] = step(field, ++tried[field] + 1);
    }
  }

  /**
   * The widening of a field's search by one rung.
   *
   * @param fall by how much it lowers the margin of a shape that has the field; may be infinite
   * @param worth {@code min(fall, weight) / cost}, by which steps are compared
   */
  private record Step(double cost, double fall, double worth) {
    static final Step NONE = new Step(0, 0, 0);
  }

  private Step step(int field, int rung) {
    Cell cell = cells[field];
    if (cell == null || (rung > 0 && cell.isLast(rung - 1))) {
      return Step.NONE;
    }
    double cost = Math.max(FETCH_COST, cost(cell, rung) - (rung == 0 ? 0 : cost(cell, rung - 1)));
    double drop = (rung == 0 ? 1 : cell.beyond(rung - 1)) - cell.beyond(rung);
    double weight = cell.field.weight();

    return new Step(cost, weight * drop, weight * Math.min(1, Math.max(drop, MIN_DROP)) / cost);
  }

  /**
   * Returns the cost of searching a field at a rung, and of comparing what is found. A search costs
   * {@code (rung + 1)^2} times as much as the narrowest, but no more than a pass over the values.
   */
  private double cost(Cell cell, int rung) {
    double walk =
        Math.min(Costs.TREE_START * rung * (rung + 2), SCAN_COST * cell.column.distinctValues());
    Neighbours neighbours = cell.column.neighbours;
    double cost = 0;
    for (Cell.Value value : cell.values) {
      // A search whose answer is kept serves about as many records as the table has with its value.
      cost +=
          FETCH_COST + (Costs.TREE_START + walk) / (neighbours.keeps(value) ? value.copies() : 1);
      cost += neighbours.expected(value, rung) * share * COMPARE_COST;
    }
    return cost;
  }

  private int mostUseful(Step[] next) {
    int best = -1;
    double most = 0;
    for (int field = 0; field < next.length; field++) {
      if (next[field].worth() * openWith[field] > most) {
        most = next[field].worth() * openWith[field];
        best = field;
      }
    }
    return best;
  }

  private void lowerMargins(int field, double fall, int stage) {
    for (int shape = 0; shape < margins.length; shape++) {
      if (coveredAt[shape] == NEVER && Rule.has(table.fieldsOfShape[shape], field)) {
        margins[shape] -= fall;
        if (margins[shape] < 0) {
          coveredAt[shape] = stage;
          countAsOpen(shape, -1);
        }
      }
    }
  }

  private void countAsOpen(int shape, int sign) {
    int docs = sign * table.docsOfShape[shape].length;
    open += docs;
    for (long fields = table.fieldsOfShape[shape]; fields != 0; fields &= fields - 1) {
      openWith[Long.numberOfTrailingZeros(fields)] += docs;
    }
  }

  /** One search of a required field, out to its greatest distance, covers every shape. */
  private void tryAlone(int field, Cell cell) {
    int last = 0;
    while (!cell.isLast(last)) {
      last++;
    }
    if (cost(cell, last) < bestCost) {
      bestCost = cost(cell, last);
      bestStage = NEVER;
      Arrays.fill(rungs, UNSEARCHED);
      rungs[field] = last;
    }
  }
}
