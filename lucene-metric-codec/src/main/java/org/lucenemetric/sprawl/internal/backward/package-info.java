/** Readers of what only older versions of the format hold. No build writes any of it. */
@NullMarked
package org.lucenemetric.sprawl.internal.backward;

import org.jspecify.annotations.NullMarked;
