/**
 * The one search: its plan, the walk through the graph, and the ways to search a leaf. Not for
 * users.
 */
@NullMarked
package org.lucenemetric.sprawl.internal.walk;

import org.jspecify.annotations.NullMarked;
