/** The three tables whose rows bound a point's distance cheaply. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.table;

import org.jspecify.annotations.NullMarked;
