package org.lucenemetric.sprawl.internal.measure;

import org.lucenemetric.metric.internal.Costs;

/**
 * What a walk to a fixed limit is expected to come to. Both figures are rough.
 *
 * @param points the points that the index cannot rule out, which are no fewer than the hits
 * @param cost the cost of the walk, in the nanoseconds of {@link Costs}
 */
public record Estimate(double points, double cost) {}
