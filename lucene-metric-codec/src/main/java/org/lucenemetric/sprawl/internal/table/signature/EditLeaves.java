package org.lucenemetric.sprawl.internal.table.signature;

import static org.lucenemetric.sprawl.internal.table.edit.EditTable.STRIPES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.TableCosts;
import org.lucenemetric.sprawl.internal.table.edit.EditTable;

/**
 * Searches buckets of long texts in two stages. Letter counts rule out what they can. Where they
 * leave many texts of a group, as they do at a wide limit, an {@link EditTable} tries those all at
 * once. What it leaves is nearly always a hit, so it is measured at once and never ranked.
 *
 * <p>The table is wasted on a bucket if a later one holds texts near enough to bring the limit
 * down. So a search for the nearest first measures the most promising texts of each of the likelier
 * buckets, and only then goes through them.
 */
final class EditLeaves extends Leaves {
  /** How many of a bucket's most promising texts may be measured ahead of the rest. */
  private static final int FIRST_TEXTS = 16;

  /**
   * A metric states the cost of measuring an unlike text, which it soon gives up on. A text that
   * the letter counts leave is more like the query, and takes about this many times as long.
   */
  private static final double ALIKE_COST_FACTOR = 2;

  private final LongTextProbe probe;
  private final EditTable table;
  private final List<Bucket> waiting = new ArrayList<>();
  private final Frontier promising = new Frontier(true);
  private boolean mayWait;

  EditLeaves(LongTextProbe probe, EditTable table, Candidates candidates, TableCosts costs) {
    super(candidates, costs);
    this.probe = probe;
    this.table = table;
    this.mayWait = limit.shrinks();
  }

  @Override
  public void add(Bucket bucket, double bound) throws IOException {
    if (!mayWait) {
      searchWaiting();
    }
    open(bucket);
    if (mayWait && hasMany(bucket, limit.get())) {
      measurePromising(bucket);
      if (hasMany(bucket, limit.get())) {
        waiting.add(bucket);
        return;
      }
    }
    search(bucket);
  }

  @Override
  public boolean wantsBestFirst(long pointsSoFar, int points) {
    mayWait = super.wantsBestFirst(pointsSoFar, points);
    return mayWait;
  }

  @Override
  public void catchUp(double maxBound) throws IOException {
    if (maxBound >= limit.get()) {
      searchWaiting();
    }
  }

  private void searchWaiting() throws IOException {
    for (Bucket bucket : waiting) {
      open(bucket);
      search(bucket);
    }
    waiting.clear();
  }

  private void open(Bucket bucket) throws IOException {
    int unwanted = Math.max(0, candidates.firstPoint() - bucket.first());
    probe.open(bucket.rows(), unwanted, bucket.count(), limit.get());
    table.open(probe.lettersAt(bucket.rows(), bucket.count()), bucket.count());
    limit.step(bucket.count() * rowCost);
  }

  /** Returns whether the letter counts leave at least {@link #FIRST_TEXTS} within a distance. */
  private boolean hasMany(Bucket bucket, double reach) {
    int texts = 0;
    for (int stripe = 0;
        stripe < SliceProbe.stripes(bucket.count()) && texts < FIRST_TEXTS;
        stripe++) {
      texts += Long.bitCount(probe.within(stripe, reach));
    }
    return texts >= FIRST_TEXTS;
  }

  /** Measures the texts whose letter counts are most like the query's, least bound first. */
  private void measurePromising(Bucket bucket) throws IOException {
    int stripes = SliceProbe.stripes(bucket.count());
    // Only texts within half the limit would lower it much. If the letter counts leave more than
    // FIRST_TEXTS of those, bisect for the least distance, reach, that still leaves so many.
    int reach = (int) Math.min(limit.get() / 2, probe.querySize + probe.longest(stripes - 1));
    int tooShort = hasMany(bucket, reach) ? -1 : reach;
    while (reach - tooShort > 1) {
      int middle = tooShort + (reach - tooShort) / 2;
      if (hasMany(bucket, middle)) {
        reach = middle;
      } else {
        tooShort = middle;
      }
    }
    promising.clear();
    for (int stripe = 0; stripe < stripes; stripe++) {
      for (long rows = probe.within(stripe, reach); rows != 0; rows &= rows - 1) {
        int row = stripe * Long.SIZE + Long.numberOfTrailingZeros(rows);
        promising.push(probe.lowerBound(row), bucket.first() + row);
      }
    }
    limit.step(promising.size() * Costs.BOUND);
    for (int taken = 0;
        taken < FIRST_TEXTS && promising.size() > 0 && promising.nextBound() <= limit.get();
        taken++) {
      double bound = promising.nextBound();
      candidates.addOnce((int) promising.pop(), bound);
      candidates.flush();
    }
  }

  private void search(Bucket bucket) throws IOException {
    int stripes = SliceProbe.stripes(bucket.count());
    int start = probe.firstStripe() - probe.firstStripe() % STRIPES;
    for (int stripe = start; stripe < probe.endStripe(); stripe += STRIPES) {
      search(bucket, stripe, Math.min(stripes, stripe + STRIPES) - 1);
    }
  }

  /** Searches a group of stripes, which the table takes at once. */
  private void search(Bucket bucket, int first, int last) throws IOException {
    long[] live = table.live();
    long any = 0;
    for (int i = 0; i < STRIPES; i++) {
      live[i] = probe.within(first + i, limit.get());
      any |= live[i];
    }
    if (any == 0) {
      return;
    }
    int edits = (int) probe.limitFor(last, limit.get());
    double cost =
        table.narrow(
            first / STRIPES,
            probe.shortest(first),
            probe.longest(last),
            edits,
            ALIKE_COST_FACTOR * (Costs.BOUND + limit.valueCost()));
    for (int i = 0; i < STRIPES; i++) {
      for (long rows = live[i]; rows != 0; rows &= rows - 1) {
        int text = i * Long.SIZE + Long.numberOfTrailingZeros(rows);
        int row = first * Long.SIZE + text;
        // At a fixed limit every live text is measured, so it needs no bound. At a shrinking one,
        // the bound drops texts that could only tie, or that the limit has since passed.
        double bound =
            limit.shrinks() ? Math.max(probe.lowerBound(row), table.minDistance(text)) : 0;
        candidates.add(bucket.first() + row, bound);
        cost += Costs.BOUND;
      }
    }
    limit.step(cost);
    if (limit.shrinks()) {
      candidates.flush();
    }
  }

  @Override
  public @Nullable String findFault(Bucket bucket, int row) throws IOException {
    open(bucket);
    long[] live = table.live();
    int word = row / Long.SIZE % STRIPES;
    int first = row / Long.SIZE - word;
    int last = Math.min(SliceProbe.stripes(bucket.count()), first + STRIPES) - 1;
    Arrays.fill(live, 0);
    live[word] = 1L << row;
    table.narrow(
        first / STRIPES, probe.shortest(first), probe.longest(last), 0, Double.POSITIVE_INFINITY);
    return live[word] == 0 ? "is not spelt right in its bucket's letter codes" : null;
  }
}
