/** What {@code bin/benchmark} runs: workloads, races, and the other measurements. */
@NullMarked
package org.lucenemetric.bench;

import org.jspecify.annotations.NullMarked;
