/** Rows and their cells, and how other programs print a metric's values in them. */
@NullMarked
package org.lucenemetric.cli.internal.input.cells;

import org.jspecify.annotations.NullMarked;
