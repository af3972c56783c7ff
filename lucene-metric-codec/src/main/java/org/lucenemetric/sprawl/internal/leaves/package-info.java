/** The ways to search the buckets that a walk comes to. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.leaves;

import org.jspecify.annotations.NullMarked;
