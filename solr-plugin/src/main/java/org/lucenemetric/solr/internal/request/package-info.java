/** Reads a request and its parameters, and words its errors. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.request;

import org.jspecify.annotations.NullMarked;
