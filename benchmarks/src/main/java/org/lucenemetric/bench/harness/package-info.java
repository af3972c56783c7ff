/** Builds and keeps indexes, times the sides of a race, and compares their answers. */
@NullMarked
package org.lucenemetric.bench.harness;

import org.jspecify.annotations.NullMarked;
