/** The {@code lucene-metric} tool: one class for each of its commands. */
@NullMarked
package org.lucenemetric.cli;

import org.jspecify.annotations.NullMarked;
