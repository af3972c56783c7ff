/**
 * Exact similarity queries over a {@link org.lucenemetric.codec.MetricField}.
 *
 * <ul>
 *   <li>{@link org.lucenemetric.search.MetricRangeQuery}: everything within a radius
 *   <li>{@link org.lucenemetric.search.MetricKnnQuery}: the k nearest that pass a filter
 *   <li>{@link org.lucenemetric.search.MetricAmbitQuery}: weighted sums of distances
 *   <li>{@link org.lucenemetric.search.MetricDistance}: the distance, for sorting and scoring
 *   <li>{@link org.lucenemetric.search.MetricDuplicates}: all pairs of documents within a radius
 * </ul>
 *
 * <p>A document's distance is that of its nearest value, and a document with no value never
 * matches. Radii are inclusive. Every answer equals a pass over all documents with {@link
 * org.lucenemetric.metric.Metric#distance}, whichever codec wrote the segments.
 */
@NullMarked
package org.lucenemetric.search;

import org.jspecify.annotations.NullMarked;
