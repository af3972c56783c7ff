/** The default layout, and the names of all. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.layout;

import org.jspecify.annotations.NullMarked;
