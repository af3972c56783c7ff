/** What the plugin needs of the release of Solr that it runs on. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.compat;

import org.jspecify.annotations.NullMarked;
