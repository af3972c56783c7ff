/**
 * Metrics as the index sees them: over encoded values, with the cheap bounds that tables store. Not
 * for users; anything here may change in any release.
 */
@NullMarked
package org.lucenemetric.metric.internal;

import org.jspecify.annotations.NullMarked;
