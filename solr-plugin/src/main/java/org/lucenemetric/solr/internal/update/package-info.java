/** Update processors that keep Solr from reshaping the values of metric fields. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.update;

import org.jspecify.annotations.NullMarked;
