/** Distances written as a user would write them, for the races of that name. */
@NullMarked
package org.lucenemetric.bench.own;

import org.jspecify.annotations.NullMarked;
