/** Writes results as tables, CSV, TSV, JSON and SVG, with the text of users kept inert. */
@NullMarked
package org.lucenemetric.cli.internal.output;

import org.jspecify.annotations.NullMarked;
