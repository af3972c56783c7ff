package org.lucenemetric.sprawl.internal.table;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The buffers that a block of searches share. The searches take turns on one thread, and all read
 * the same table through the same input.
 */
public final class Workspace {
  private final Map<Class<?>, Object> buffers = new HashMap<>();

  /** Creates a workspace with no buffers yet. */
  public Workspace() {}

  /** Returns the block's buffer of a type, which the first search to ask for it makes. */
  public <T> T get(Class<T> type, Supplier<T> maker) {
    return type.cast(buffers.computeIfAbsent(type, absent -> maker.get()));
  }
}
