/**
 * Spares a page of hits the documents that cannot be on it, by score or by sort. Not for users.
 *
 * <p>Lucene asks about documents in the order of their ids. A {@code DistanceCursor} measures them
 * one by one, and now and then walks the sprawl for the nearest few hundred, a {@code
 * Neighbourhood}. All other documents are then known to be farther than those, and are passed over
 * as soon as that is too far for the page.
 */
@NullMarked
package org.lucenemetric.search.internal.skip;

import org.jspecify.annotations.NullMarked;
