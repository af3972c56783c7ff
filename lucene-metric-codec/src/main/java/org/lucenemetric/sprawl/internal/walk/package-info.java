/** The one search: its plan, and the walk through the graph. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.walk;

import org.jspecify.annotations.NullMarked;
