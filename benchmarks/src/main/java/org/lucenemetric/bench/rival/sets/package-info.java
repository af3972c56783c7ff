/** The rivals for bit strings and sets of tokens, on the heap. */
@NullMarked
package org.lucenemetric.bench.rival.sets;

import org.jspecify.annotations.NullMarked;
