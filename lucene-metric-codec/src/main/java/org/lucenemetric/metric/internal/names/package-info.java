/** The list of built-in metrics, above the families that it names. */
@NullMarked
package org.lucenemetric.metric.internal.names;

import org.jspecify.annotations.NullMarked;
