/**
 * What all queries share: their target, the ways to search one segment, and its hits. Not for
 * users.
 */
@NullMarked
package org.lucenemetric.search.internal;

import org.jspecify.annotations.NullMarked;
