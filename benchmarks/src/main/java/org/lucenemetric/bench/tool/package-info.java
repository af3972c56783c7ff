/** The races against tools that run in Python: faiss, rapidfuzz, FPSim2, SciPy and NumPy. */
@NullMarked
package org.lucenemetric.bench.tool;

import org.jspecify.annotations.NullMarked;
