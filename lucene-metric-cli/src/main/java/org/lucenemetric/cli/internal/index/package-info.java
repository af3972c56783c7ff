/** Keeps rows in a Lucene index, and filters and finds them there. */
@NullMarked
package org.lucenemetric.cli.internal.index;

import org.jspecify.annotations.NullMarked;
