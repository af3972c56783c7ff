/** Turns measured rows into tables, a chart, and the generated parts of the docs. */
@NullMarked
package org.lucenemetric.bench.report;

import org.jspecify.annotations.NullMarked;
