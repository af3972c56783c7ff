/** Arrays in files, and the scratch space in which they are built. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.store;

import org.jspecify.annotations.NullMarked;
