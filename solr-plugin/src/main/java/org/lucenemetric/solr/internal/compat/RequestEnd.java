package org.lucenemetric.solr.internal.compat;

import java.io.Closeable;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.request.SolrRequestInfo;

/** Runs code when the current request ends. */
public final class RequestEnd {
  /** It takes a {@code Closeable} in Solr 9.8, and an {@code AutoCloseable} in 9.10. */
  private static final Method ADD_CLOSE_HOOK =
      Stream.of(SolrRequestInfo.class.getMethods())
          .filter(method -> method.getName().equals("addCloseHook"))
          .findFirst()
          .orElseThrow(() -> SolrRelease.mismatch(null));

  private RequestEnd() {}

  /** Schedules an action, or runs it at once if no request is under way. */
  public static void then(Runnable action) {
    SolrRequestInfo request = SolrRequestInfo.getRequestInfo();
    if (request == null) {
      action.run();
      return;
    }
    try {
      ADD_CLOSE_HOOK.invoke(request, (Closeable) action::run);
    } catch (ReflectiveOperationException e) {
      throw new SolrException(ErrorCode.SERVER_ERROR, e);
    }
  }
}
