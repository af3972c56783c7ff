/** The search of a field for its own values, which finds near duplicates. Not for users. */
@NullMarked
package org.lucenemetric.search.internal.join;

import org.jspecify.annotations.NullMarked;
