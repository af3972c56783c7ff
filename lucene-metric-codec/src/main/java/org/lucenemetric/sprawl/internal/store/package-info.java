/** Arrays in files: the values, and the documents of each. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.store;

import org.jspecify.annotations.NullMarked;
