/** Metrics over text: their kernels, and the letter counts and sketches that bound them. */
@NullMarked
package org.lucenemetric.metric.internal.text;

import org.jspecify.annotations.NullMarked;
