/**
 * Nodes and metadata as they are stored, and the lists of all kinds of table and root. Not for
 * users.
 */
@NullMarked
package org.lucenemetric.sprawl.internal.graph;

import org.jspecify.annotations.NullMarked;
