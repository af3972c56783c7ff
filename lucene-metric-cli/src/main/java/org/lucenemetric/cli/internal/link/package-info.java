/** Which rows belong together, by one field or by several. */
@NullMarked
package org.lucenemetric.cli.internal.link;

import org.jspecify.annotations.NullMarked;
