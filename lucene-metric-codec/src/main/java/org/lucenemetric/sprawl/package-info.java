/** The choice of how a segment's sprawl of points and regions is laid out. */
@NullMarked
package org.lucenemetric.sprawl;

import org.jspecify.annotations.NullMarked;
