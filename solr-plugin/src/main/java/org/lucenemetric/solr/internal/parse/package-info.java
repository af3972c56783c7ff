/** Parses {@code {!metric}}, and keeps track of the topK clauses of a request. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.parse;

import org.jspecify.annotations.NullMarked;
