/** The table of edit distances, filled for 64 or 256 stored texts at once. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.table.edit;

import org.jspecify.annotations.NullMarked;
