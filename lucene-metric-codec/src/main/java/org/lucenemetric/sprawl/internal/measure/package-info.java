/**
 * What a search seeks, what it reports to, and the one loop that measures values. Not for users.
 */
@NullMarked
package org.lucenemetric.sprawl.internal.measure;

import org.jspecify.annotations.NullMarked;
