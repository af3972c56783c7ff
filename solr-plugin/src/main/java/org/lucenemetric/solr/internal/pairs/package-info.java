/** Finds all near pairs of documents, within and between shards. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.pairs;

import org.jspecify.annotations.NullMarked;
