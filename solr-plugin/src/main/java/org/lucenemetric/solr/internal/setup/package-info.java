/** Fits the plugin into a core as it loads. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.setup;

import org.jspecify.annotations.NullMarked;
