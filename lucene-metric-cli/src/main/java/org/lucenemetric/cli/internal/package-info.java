/** What all parts of the tool share. Not for use outside it. */
@NullMarked
package org.lucenemetric.cli.internal;

import org.jspecify.annotations.NullMarked;
