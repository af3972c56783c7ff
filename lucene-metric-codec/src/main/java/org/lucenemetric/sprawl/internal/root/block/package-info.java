/** Roots that list short codes by blocks of their bits. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.root.block;

import org.jspecify.annotations.NullMarked;
