package org.lucenemetric.solr;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.solr.search.QueryLimit;

/**
 * Stands for {@code timeAllowed}, and runs out when the code of a class or a package first asks.
 */
record LimitIn(String classPrefix, AtomicBoolean tripped) implements QueryLimit {
  LimitIn(String classPrefix) {
    this(classPrefix, new AtomicBoolean());
  }

  /** Returns a limit that runs out in a walk. */
  static LimitIn walk() {
    return new LimitIn("org.lucenemetric.search.");
  }

  @Override
  public boolean shouldExit() {
    boolean inside =
        Arrays.stream(Thread.currentThread().getStackTrace())
            .anyMatch(frame -> frame.getClassName().startsWith(classPrefix));
    tripped.compareAndSet(false, inside);
    return inside;
  }

  @Override
  public Object currentValue() {
    return tripped;
  }
}
