/** The metric indexes of the paper, each as a way to build a sprawl. Not for users. */
@NullMarked
package org.lucenemetric.sprawl.internal.layout.classic;

import org.jspecify.annotations.NullMarked;
