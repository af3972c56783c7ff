/** Runs a real Solr, with the packaged plugin and a sample of cities, from Maven's artifacts. */
@NullMarked
package org.lucenemetric.solr.demo;

import org.jspecify.annotations.NullMarked;
