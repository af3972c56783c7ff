/**
 * Range and ambit queries, which run segment by segment as Lucene asks for scorers. Not for users.
 */
@NullMarked
package org.lucenemetric.search.internal.range;

import org.jspecify.annotations.NullMarked;
