/**
 * Distances, and their values as text and as bytes. {@link org.lucenemetric.metric.Metrics} has the
 * built-in ones; implement {@link org.lucenemetric.metric.Metric} for your own.
 */
@NullMarked
package org.lucenemetric.metric;

import org.jspecify.annotations.NullMarked;
