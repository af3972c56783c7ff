package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.internal.hppc.IntArrayList;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.CountedKeys;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.root.list.Lists;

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

  /** The share of tags that pass in such a round in any case, so that near misses set a limit. */
  private static final double NEAR_MISSES = 1 / 80.0;

  /** How many times the keys of the last round a further one looks up, at least. */
  private static final int GROWTH = 2;

  /** The cost of entering the tree, however little of it is read. */
  private static final double TREE_START = 3000;

  private final Root root;
  private final Target target;
  private final Candidates candidates;
  private final Limit limit;
  private final boolean shrinks;
  private final Keys.Query[] queries;
  private final Lookups lookups;
  private final @Nullable Counter counter;

  private final IntArrayList found = new IntArrayList(0);

  // An interval for the distance from each focus to the points that have not been reached.
  private final double[] lower;
  private final double[] upper;

  /** The radius of the last round; negative before the first. */
  private double reached = -1;

  private double minUnreached = Double.NEGATIVE_INFINITY;
  private double spent;

  KeyCursor(Root root, Target target, IndexInput data, Candidates candidates, Goal goal)
      throws IOException {
    Lists.Reader reader = root.lists.open(data);
    this.root = root;
    this.target = target;
    this.candidates = candidates;
    this.limit = candidates.limit();
    this.shrinks = goal == Goal.NEAREST;
    this.queries = new Keys.Query[target.foci().size()];
    Arrays.setAll(queries, focus -> root.keys.query(target.foci().get(focus)));
    this.lookups = new Lookups(root, reader);

    this.lower = new double[queries.length];
    this.upper = new double[queries.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    this.counter =
        root.keys instanceof CountedKeys counted && target.isBall()
            ? new Counter(root, counted, queries[0], data, reader, candidates)
            : null;
  }

  @Override
  public double minUnreached() {
    return minUnreached;
  }

  @Override
  public boolean advance() throws IOException {
    double last = lastRadius();
    double otherWay =
        counter != null ? counter.cost() : TREE_START + root.points * root.keys.treeCost(last);
    if (shrinks ? readFurther(last, otherWay) : read(last, otherWay)) {
      return true;
    } else if (counter == null) {
      return false;
    }
    counter.run(shrinks);
    minUnreached = Double.POSITIVE_INFINITY;
    return true;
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
    // Rounds before the last are partly read again in it, so it must leave room for them.
    boolean endIsNear = counter == null && guess(last, otherWay) <= otherWay / 2;
    return radius < last && read(radius, endIsNear ? otherWay : SPECULATION * otherWay - spent);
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
    if (lookups(radius) * root.lookupCost() > budget) {
      return Double.POSITIVE_INFINITY;
    }
    lookups.keys.clear();
    for (Keys.Query query : queries) {
      query.lookUp(radius, lookups.keys);
    }
    lookups.guess();
    return lookups.cost();
  }

  /** Reads a round; or adds no point and returns false, if it would cost more than the budget. */
  private boolean read(double radius, double budget) throws IOException {
    if (lookups(radius) * root.lookupCost() > budget) {
      return false;
    }
    found.elementsCount = 0;
    boolean moreRounds = shrinks && radius < limit.get();
    lookups.loosen(moreRounds ? root.maxDiffering(NEAR_MISSES) : 0);
    double cost = 0;
    for (Keys.Query query : queries) {
      lookups.keys.clear();
      int matches = query.lookUp(radius, lookups.keys);
      lookups.guess();
      if (matches == 1 && cost + lookups.cost() > budget) {
        return false;
      }
      lookups.locate();
      lookups.keepShortest(matches);
      lookups.skipRemembered();
      cost += lookups.cost();
      // Real tags are not random, so more may pass than the cost allowed for.
      if (cost > budget || !lookups.gather(found, budget / Lookups.CANDIDATE_COST, limit)) {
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
    spent += Math.max(cost, found.size() * Lookups.CANDIDATE_COST);
    reached = radius;
    // An infinite bound says that nothing is left, but a sum that overflows may still be wanted.
    double beyond = boundBeyond(radius);
    minUnreached = limit.isInfinite() ? Math.min(beyond, Double.MAX_VALUE) : beyond;
    return true;
  }
}
