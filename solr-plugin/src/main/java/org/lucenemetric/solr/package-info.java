/**
 * Exact metric search in Solr: {@link org.lucenemetric.solr.MetricFieldType} for the schema, and
 * {@link org.lucenemetric.solr.MetricQParserPlugin}, {@link
 * org.lucenemetric.solr.MetricDistanceParser} and {@link org.lucenemetric.solr.MetricTopKComponent}
 * for {@code solrconfig.xml}. They are public so that Solr can load them by name.
 */
@NullMarked
package org.lucenemetric.solr;

import org.jspecify.annotations.NullMarked;
