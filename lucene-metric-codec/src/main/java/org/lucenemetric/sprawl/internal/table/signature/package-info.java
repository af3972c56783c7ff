/** The table of bit signatures, for texts, codes and sets. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.table.signature;

import org.jspecify.annotations.NullMarked;
