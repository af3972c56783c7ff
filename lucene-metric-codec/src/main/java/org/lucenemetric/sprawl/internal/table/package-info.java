/** What every table is: a row for each point, which bounds its distance cheaply. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.table;

import org.jspecify.annotations.NullMarked;
