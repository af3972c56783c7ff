/** Makes topK count across shards. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.cloud;

import org.jspecify.annotations.NullMarked;
