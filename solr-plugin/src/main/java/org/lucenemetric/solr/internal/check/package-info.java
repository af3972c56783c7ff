/**
 * Keeps Solr's own features from misreading a metric field, whose doc values are not text and which
 * has no terms. Not public API.
 */
@NullMarked
package org.lucenemetric.solr.internal.check;

import org.jspecify.annotations.NullMarked;
