/** What is measured apart from the races: memory, flushes, threads, layouts and kernels. */
@NullMarked
package org.lucenemetric.bench.cost;

import org.jspecify.annotations.NullMarked;
