/** Tells a file's format, and has a reader of rows for each. */
@NullMarked
package org.lucenemetric.cli.internal.input.formats;

import org.jspecify.annotations.NullMarked;
