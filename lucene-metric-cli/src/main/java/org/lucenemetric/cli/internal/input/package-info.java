/** Reads a file as rows and their metric values, by way of its bytes, its format and its cells. */
@NullMarked
package org.lucenemetric.cli.internal.input;

import org.jspecify.annotations.NullMarked;
