/** The analyzers that turn a cell into a value. */
@NullMarked
package org.lucenemetric.cli.internal.analysis;

import org.jspecify.annotations.NullMarked;
