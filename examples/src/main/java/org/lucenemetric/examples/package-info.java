/** Short programs that use lucene-metric. */
@NullMarked
package org.lucenemetric.examples;

import org.jspecify.annotations.NullMarked;
