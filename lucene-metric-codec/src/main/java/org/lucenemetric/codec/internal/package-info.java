/**
 * What queries and Solr need from the codec. Not for users; anything here may change in any
 * release.
 */
@NullMarked
package org.lucenemetric.codec.internal;

import org.jspecify.annotations.NullMarked;
