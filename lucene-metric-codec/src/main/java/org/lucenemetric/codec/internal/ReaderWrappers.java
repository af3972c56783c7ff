package org.lucenemetric.codec.internal;

import org.apache.lucene.index.ExitableDirectoryReader.ExitableFilterAtomicReader;
import org.apache.lucene.index.FilterLeafReader;

/** Tells which wrappers of a reader a search may look under. */
final class ReaderWrappers {
  /** Whether a class hands out its delegate's sorted doc values, at most with a time-out added. */
  private static final ClassValue<Boolean> PASSES_VALUES_ON =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return inherits(type, "getSortedDocValues") && inherits(type, "getSortedSetDocValues");
        }
      };

  private ReaderWrappers() {}

  /**
   * Returns whether a wrapper's sorted doc values are known to be those of its delegate. Sharing
   * the delegate's cache key does not show that: readers that mask values share it too.
   */
  static boolean keepsValues(FilterLeafReader wrapper) {
    return PASSES_VALUES_ON.get(wrapper.getClass());
  }

  private static boolean inherits(Class<?> type, String method) {
    try {
      Class<?> owner = type.getMethod(method, String.class).getDeclaringClass();
      return owner == FilterLeafReader.class || owner == ExitableFilterAtomicReader.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("every LeafReader has " + method, e);
    }
  }
}
