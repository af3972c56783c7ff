package org.lucenemetric.codec.internal;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.Sprawl;

/**
 * Implemented by this codec's doc-values iterators, so that a search can reach the sprawl from a
 * reader.
 */
public interface SprawlSource {

  /** Returns the field's metadata. */
  FieldEntry entry();

  /** Returns the sprawl, or null if none could be built. */
  @Nullable Sprawl sprawl();
}
