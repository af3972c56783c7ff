/** The table of distances to pivots, which serves any metric. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.table.pivot;

import org.jspecify.annotations.NullMarked;
