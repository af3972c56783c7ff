/** Misspelt words in ordinary text fields. Not public API. */
@NullMarked
package org.lucenemetric.solr.internal.typos;

import org.jspecify.annotations.NullMarked;
