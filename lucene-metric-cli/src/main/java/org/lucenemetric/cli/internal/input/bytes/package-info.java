/** Unpacks a file and decodes its text, or says what else it is. */
@NullMarked
package org.lucenemetric.cli.internal.input.bytes;

import org.jspecify.annotations.NullMarked;
