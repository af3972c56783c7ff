/** Searches for terms and distinct values, where others are for documents. Not for users. */
@NullMarked
package org.lucenemetric.search.internal.terms;

import org.jspecify.annotations.NullMarked;
