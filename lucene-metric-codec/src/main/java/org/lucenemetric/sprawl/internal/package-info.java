/**
 * The stored sprawl and the one search that walks it. Not for users; anything here may change in
 * any release.
 */
@NullMarked
package org.lucenemetric.sprawl.internal;

import org.jspecify.annotations.NullMarked;
