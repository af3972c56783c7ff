/** The edit distance between texts whose words may come in any order. */
@NullMarked
package org.lucenemetric.metric.internal.text.words;

import org.jspecify.annotations.NullMarked;
