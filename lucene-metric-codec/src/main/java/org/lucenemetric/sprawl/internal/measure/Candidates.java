package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.CountBounds;
import org.lucenemetric.sprawl.internal.store.Primitives.IntSet;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/**
 * Where roots and leaves hand in the points that they could not rule out. Those that can still win
 * a place, and have an accepted document, go on to the {@link MeasuringLoop}.
 */
public final class Candidates {
  private final Measurer measurer;
  private final Limit limit;
  private final Documents documents;
  private final ValueArray.Reader values;
  private final int firstPoint;
  private PointQueue queue;

  /** If these are images, the candidates among the values themselves, which take their hits. */
  private @Nullable Candidates exact;

  private double nearest = Double.POSITIVE_INFINITY;

  /**
   * Points already queued or measured, which must not be added again. It is a hash set, since a bit
   * set would grow with the segment.
   */
  private final IntSet seen = new IntSet();

  /** Creates the candidates of one search, which wants no point below {@code firstPoint}. */
  public Candidates(
      Measurer measurer,
      Limit limit,
      Documents documents,
      ValueArray.Reader values,
      int firstPoint) {
    this.firstPoint = firstPoint;
    this.measurer = measurer;
    this.limit = limit;
    this.documents = documents;
    this.values = values;
    this.queue =
        new MeasuringLoop(
            measurer, limit, values, (point, doc, remoteness) -> collect(point, 1, remoteness));
  }

  /** From now on, checks each point against its row before its value is fetched. */
  public void screenBy(PointBounds rows) {
    queue = new Screen(rows, limit, queue);
  }

  /** From now on, takes each hit for the image of a value, and passes it on to be measured. */
  public void refineBy(Candidates ofValues) {
    exact = ofValues;
    if (measurer.tighterCounts() != null) { // measuring the images would rule out no more
      queue =
          new PointQueue() {
            @Override
            public void add(int point, int doc) throws IOException {
              ofValues.add(point, Double.NEGATIVE_INFINITY);
            }

            @Override
            public void flush() throws IOException {
              ofValues.flush();
              limit.update();
            }
          };
    }
  }

  /** Returns the tightest bounds on counts for this search, given those of the keys. */
  public CountBounds countBounds(CountBounds ofKeys) {
    return Objects.requireNonNullElse(measurer.tighterCounts(), ofKeys);
  }

  /** Returns the limit of the search. */
  public Limit limit() {
    return limit;
  }

  /** Returns the least remoteness that has been collected, or infinity if none has. */
  public double nearest() {
    return nearest;
  }

  /** Returns the point below which none is wanted. */
  public int firstPoint() {
    return firstPoint;
  }

  /** Returns the documents of the segment's points. */
  public Documents documents() {
    return documents;
  }

  /** Returns whether a point has not been dealt with, and has a document that may be collected. */
  public boolean wants(int point) {
    return point >= firstPoint
        && (seen.isEmpty() || !seen.contains(point))
        && documents.acceptsAny(point);
  }

  /** Returns whether a point at exactly the limit could still win a place. */
  public boolean wantsTie(int point) {
    double most = limit.get();
    // The first test spares looking the document up where every tie is wanted.
    return limit.forDoc(Integer.MAX_VALUE) == most || limit.forDoc(documents.first(point)) == most;
  }

  /**
   * Has a point measured, by the next {@link #flush} at the latest, unless a lower bound on its
   * remoteness shows that it can win no place.
   */
  public void add(int point, double bound) throws IOException {
    if ((bound < limit.get() || (bound == limit.get() && wantsTie(point))) && wants(point)) {
      queue.add(point, PointQueue.ANY_DOC);
    }
  }

  /** As {@link #add}, for a point that the search may come to again and will then pass over. */
  public void addOnce(int point, double bound) throws IOException {
    add(point, bound);
    seen.add(point);
  }

  /** Reports a run of points that are known to be within the limit, with no distance call. */
  public void acceptUnmeasured(int first, int count) throws IOException {
    collect(first, count, Double.NaN);
  }

  private void collect(int first, int count, double remoteness) throws IOException {
    int from = Math.max(first, firstPoint);
    if (from >= first + count) {
      return;
    }
    nearest = remoteness < nearest ? remoteness : nearest;
    if (exact == null) {
      measurer.spend(Costs.HIT * documents.collect(from, first + count - from, remoteness));
      return;
    }
    for (int point = from; point < first + count; point++) {
      exact.add(point, Double.NEGATIVE_INFINITY);
    }
    if (limit.shrinks()) {
      exact.flush();
    }
  }

  /** Measures the points that have been added. */
  public void flush() throws IOException {
    queue.flush();
    if (exact != null) {
      exact.flush();
    }
  }

  /**
   * Returns a point's exact distance from each of the target's foci, for the sake of the bounds
   * that it gives on other points. If it is a hit itself, it is reported now.
   */
  public double[] measureNow(int point) throws IOException {
    flush();
    limit.step(Costs.CACHE_MISS + measurer.valueCost(Double.POSITIVE_INFINITY));
    double[] distances = new double[measurer.target().foci().size()];
    double remoteness = measurer.measure(values.get(point), distances);
    if (seen.add(point) && remoteness <= limit.get()) {
      collect(point, 1, remoteness);
      limit.update();
    }
    return distances;
  }
}
