/** Metrics over vectors and places: their sums, and the embeddings that bound them. */
@NullMarked
package org.lucenemetric.metric.internal.vector;

import org.jspecify.annotations.NullMarked;
