/** The token streams behind {@code MetricAnalysis}'s ready-made analyzers. */
@NullMarked
package org.lucenemetric.metric.internal.analysis;

import org.jspecify.annotations.NullMarked;
