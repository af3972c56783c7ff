/** The table of float coordinates, for metrics that embed in Euclidean space. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.table.coordinate;

import org.jspecify.annotations.NullMarked;
