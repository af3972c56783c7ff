/** Converts the values of a metric field between their forms. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.field;

import org.jspecify.annotations.NullMarked;
