/** The search for records that are alike over several fields. Not for users. */
@NullMarked
package org.lucenemetric.search.internal.link;

import org.jspecify.annotations.NullMarked;
