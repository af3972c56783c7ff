package org.lucenemetric.codec;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a merge has been aborted. A format can ask from Lucene 10.5 on, so the method
 * is looked up and not linked to. Earlier releases report an abort only by failing a write.
 */
final class MergeAbort {
  private static final @Nullable MethodHandle CHECK_ABORTED = findCheckAborted();

  private MergeAbort() {}

  private static @Nullable MethodHandle findCheckAborted() {
    try {
      return MethodHandles.lookup()
          .findVirtual(MergeState.class, "checkAborted", MethodType.methodType(void.class));
    } catch (NoSuchMethodException | IllegalAccessException e) {
      return null;
    }
  }

  /** Returns a check that throws once the merge is aborted, or never where Lucene cannot tell. */
  static IORunnable check(MergeState merge) {
    return CHECK_ABORTED == null
        ? () -> {}
        : MethodHandleProxies.asInterfaceInstance(IORunnable.class, CHECK_ABORTED.bindTo(merge));
  }
}
