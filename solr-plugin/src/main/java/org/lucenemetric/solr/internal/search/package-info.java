/** The queries and functions that search a metric field in one core. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.search;

import org.jspecify.annotations.NullMarked;
