/** The rivals that search a Lucene index of their own. */
@NullMarked
package org.lucenemetric.bench.rival.lucene;

import org.jspecify.annotations.NullMarked;
