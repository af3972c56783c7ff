/** Roots by key: a way to points that goes round the tree. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.root;

import org.jspecify.annotations.NullMarked;
