package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Estimate;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.measure.Way;
import org.lucenemetric.sprawl.internal.root.list.Lists;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/**
 * Searches a root in rounds. A round reads the lists for one radius around each of the target's
 * foci, which bounds every point that it does not reach.
 *
 * <p>A fixed limit takes one round. A limit that shrinks takes rounds of growing radius, each of
 * which costs a few times the last. When the lists are too long, sets are counted instead, and all
 * other values are left to the tree.
 */
final class KeyCursor implements RootCursor {
  /**
   * While the limit may yet shrink, the radius that it now asks for says little about the cost. So
   * rounds are read on the chance of near hits, until they have cost this share of the other way.
   */
  private static final double SPECULATION = 1.0 / 24;

  /** The same once a round has found a hit within its radius, as near values come in clusters. */
  private static final double SPECULATION_AFTER_A_HIT = 1.0 / 6;

  /** The share of tags that such a round lets pass anyway, so that near misses set a limit. */
  private static final double NEAR_MISSES = 1 / 80.0;

  /** Each round looks up at least this many times as many keys as the round before. */
  private static final int GROWTH = 2;

  private final Root root;
  private final Target target;
  private final Candidates candidates;
  private final Limit limit;
  private final Set<Way> ways;
  private final Keys.Query[] queries;
  private final Lookups lookups;
  private final @Nullable Counter counter;

  private final IntList found = new IntList();

  // An interval for the distance from each focus to the points that have not been reached.
  private final double[] lower;
  private final double[] upper;

  /** The radius of the last round; negative before the first. */
  private double reached = -1;

  private double minUnreached = Double.NEGATIVE_INFINITY;

  /** The cost of the rounds so far. */
  private double spent;

  KeyCursor(Root root, Target target, IndexInput data, Candidates candidates, Set<Way> ways)
      throws IOException {
    Lists.Reader reader = root.lists.open(data);
    this.root = root;
    this.target = target;
    this.candidates = candidates;
    this.limit = candidates.limit();
    this.ways = ways;
    this.queries = new Keys.Query[target.foci().size()];
    Arrays.setAll(queries, focus -> root.keys.query(target.foci().get(focus)));
    this.lookups = new Lookups(root, reader);

    this.lower = new double[queries.length];
    this.upper = new double[queries.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    this.counter =
        root.sizes != null && target.isBall() && ways.contains(Way.COUNT)
            ? new Counter(root, root.sizes, queries[0], data, reader, candidates)
            : null;
  }

  @Override
  public double minUnreached() {
    return minUnreached;
  }

  @Override
  public boolean advance() throws IOException {
    double last = lastRadius();
    double otherWay = otherWay(last);
    if (ways.contains(Way.LISTS)
        && (limit.shrinks() ? readFurther(last, otherWay) : read(last, otherWay))) {
      return true;
    } else if (counter == null) {
      return false;
    }
    counter.run();
    minUnreached = Double.POSITIVE_INFINITY;
    return true;
  }

  /** Returns the cost of ending the search by counting or through the tree, and not by lists. */
  private double otherWay(double radius) {
    if (counter != null) {
      return counter.cost();
    }
    // Keys price the tree for values that are quick to measure. Dearer values make it dearer.
    double dearness = Math.max(1, limit.valueCost() / Costs.CACHE_MISS);
    return ways.contains(Way.TREE)
        ? Costs.TREE_START + root.points * root.keys.treeCost(radius) * dearness
        : Math.min(limit.budgetLeft(), root.points * candidateCost());
  }

  /** Returns the cost of fetching and measuring a point that a list names. */
  private double candidateCost() {
    return Costs.CACHE_MISS / 2 + limit.valueCost();
  }

  @Override
  public @Nullable Estimate estimate() throws IOException {
    double radius = lastRadius();
    double otherWay = otherWay(radius);
    double keysCost = lookups(radius) * root.lookupCost;
    if (keysCost <= otherWay) {
      // Finding each of many lists would cost most of what reading them does.
      boolean locates = keysCost <= limit.budgetLeft();
      double points = 0;
      double cost = 0;
      for (Keys.Query query : queries) {
        lookups.keys.clear();
        int matches = query.lookUp(radius, lookups.keys);
        if (locates) {
          lookups.locate();
        } else {
          lookups.guess();
        }
        lookups.keepShortest(matches);
        points += lookups.passing();
        cost += lookups.cost(candidateCost());
      }
      if (cost <= otherWay) {
        return new Estimate(Math.min(root.points, points), cost);
      }
    }
    // Counts leave few points but the hits, and there is no cheap way to tell how many those are.
    return counter == null ? null : new Estimate(0, otherWay);
  }

  /** Returns the radius of a round that would end the search, or infinity if there is none. */
  private double lastRadius() {
    if (target.isBall()) {
      return Math.max(0, limit.get());
    }
    double radius = 0;
    while (lookups(radius) < root.points && boundBeyond(radius) <= limit.get()) {
      radius = next(radius);
    }
    return lookups(radius) < root.points ? radius : Double.POSITIVE_INFINITY;
  }

  private boolean readFurther(double last, double otherWay) throws IOException {
    double radius = reached < 0 ? 0 : next(reached);
    double enough = reached < 0 ? 0 : GROWTH * lookups(reached);
    // The keys of a set are the same at each radius, but each step keeps one more of their lists.
    while (radius < last && lookups(radius) < enough && lookups(radius) > lookups(reached)) {
      radius = next(radius);
    }
    if (lookups(last) <= GROWTH * lookups(radius) && read(last, otherWay)) {
      return true;
    }
    // The last round reads part of the earlier ones again, so further rounds may have the whole
    // budget only if the last would cost at most otherWay / 2.
    boolean endIsNear = counter == null && guess(last, otherWay) <= otherWay / 2;
    double share = candidates.nearest() <= reached ? SPECULATION_AFTER_A_HIT : SPECULATION;
    return radius < last && read(radius, endIsNear ? otherWay : share * otherWay - spent);
  }

  private double lookups(double radius) {
    double keys = 0;
    for (Keys.Query query : queries) {
      keys += query.lookups(radius);
    }
    return keys;
  }

  private double next(double radius) {
    double next = Double.POSITIVE_INFINITY;
    for (Keys.Query query : queries) {
      next = Math.min(next, query.beyond(radius));
    }
    return next;
  }

  /** Returns a lower bound on the points that a round of the given radius does not reach. */
  private double boundBeyond(double radius) {
    Arrays.setAll(lower, focus -> queries[focus].beyond(radius));
    return target.minRemoteness(lower, upper);
  }

  /** Returns what a round would cost with lists of the mean length, or more than the budget. */
  private double guess(double radius, double budget) {
    if (lookups(radius) * root.lookupCost > budget) {
      return Double.POSITIVE_INFINITY;
    }
    lookups.keys.clear();
    for (Keys.Query query : queries) {
      query.lookUp(radius, lookups.keys);
    }
    lookups.guess();
    return lookups.cost(candidateCost());
  }

  /** Reads a round; or adds no point and returns false, if it would cost more than the budget. */
  private boolean read(double radius, double budget) throws IOException {
    if (lookups(radius) * root.lookupCost > budget) {
      return false;
    }
    found.elementsCount = 0;
    double candidateCost = candidateCost();
    boolean moreRounds = limit.shrinks() && radius < limit.get();
    lookups.loosen(moreRounds ? root.maxDiffering(NEAR_MISSES) : 0);
    double cost = 0;
    for (Keys.Query query : queries) {
      lookups.keys.clear();
      int matches = query.lookUp(radius, lookups.keys);
      lookups.guess();
      if (matches == 1 && cost + lookups.cost(candidateCost) > budget) {
        return false;
      }
      lookups.locate();
      lookups.keepShortest(matches);
      lookups.skipRemembered();
      cost += lookups.cost(candidateCost);
      // Real tags are not random, so more may pass than the cost allowed for.
      if (cost > budget || !lookups.gather(found, budget / candidateCost, limit)) {
        return false;
      }
    }
    if (moreRounds && queries.length == 1) {
      lookups.remember();
    }
    for (int i = 0; i < found.size(); i++) {
      candidates.addOnce(found.get(i), minUnreached);
    }
    candidates.flush();
    spent += Math.max(cost, found.size() * candidateCost);
    reached = radius;
    // An infinite minUnreached ends the search. Under an infinite limit, a point whose weighted sum
    // overflows is still a hit, so the bound is capped.
    double beyond = boundBeyond(radius);
    minUnreached = limit.isInfinite() ? Math.min(beyond, Double.MAX_VALUE) : beyond;
    return true;
  }
}
