/** The temporary storage of a build, on the heap or in files. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.store.scratch;

import org.jspecify.annotations.NullMarked;
