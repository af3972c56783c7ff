/** The data sets, read from files or generated from a seed. */
@NullMarked
package org.lucenemetric.bench.data;

import org.jspecify.annotations.NullMarked;
