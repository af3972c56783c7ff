/** Metrics over bit strings and sets, and the signatures that bound them. */
@NullMarked
package org.lucenemetric.metric.internal.bits;

import org.jspecify.annotations.NullMarked;
