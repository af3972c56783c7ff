/** The lists of a root, as files hold them. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.root.list;

import org.jspecify.annotations.NullMarked;
