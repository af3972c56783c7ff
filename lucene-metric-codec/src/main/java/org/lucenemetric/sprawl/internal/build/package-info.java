/** What layouts build with. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.build;

import org.jspecify.annotations.NullMarked;
