package org.lucenemetric.codec.internal;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.Sprawl;

/** What this codec's doc-values iterators also are: the way from a reader to the sprawl. */
public interface SprawlSource {

  /** Returns the field's metadata. */
  FieldEntry entry();

  /** Returns the sprawl, or null if none could be built. */
  @Nullable Sprawl sprawl();
}
