/** Reads files as people save them: bytes become lines, lines rows, and cells values. */
@NullMarked
package org.lucenemetric.cli.internal.input;

import org.jspecify.annotations.NullMarked;
