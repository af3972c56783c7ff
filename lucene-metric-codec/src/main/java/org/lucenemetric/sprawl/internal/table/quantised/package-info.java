/**
 * The table of 4-bit digits, for vectors that vary in many dimensions. Each row decodes to a point
 * with a ball around it that holds the true one. Not for users.
 */
@NullMarked
package org.lucenemetric.sprawl.internal.table.quantised;

import org.jspecify.annotations.NullMarked;
