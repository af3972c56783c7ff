/** The races: which question is put to us and to which rivals, on which data. */
@NullMarked
package org.lucenemetric.bench.race;

import org.jspecify.annotations.NullMarked;
