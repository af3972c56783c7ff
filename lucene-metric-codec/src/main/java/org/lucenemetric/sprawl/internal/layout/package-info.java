/** The builders behind each layout's name. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.layout;

import org.jspecify.annotations.NullMarked;
