/** What people use today, each in its best fair form. Nothing here calls the product. */
@NullMarked
package org.lucenemetric.bench.rival;

import org.jspecify.annotations.NullMarked;
