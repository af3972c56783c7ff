/** Nearest-neighbour queries, which search all segments when they are rewritten. Not for users. */
@NullMarked
package org.lucenemetric.search.internal.knn;

import org.jspecify.annotations.NullMarked;
