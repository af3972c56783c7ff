package org.lucenemetric.metric.internal;

import org.jspecify.annotations.Nullable;

/** A user's metric misbehaved. A build survives this without its sprawl; a query fails with it. */
public final class MetricFailure extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message names the metric and then says what it did. */
  public MetricFailure(String metric, String what, @Nullable Throwable cause) {
    super("metric '" + metric + "' " + what, cause);
  }
}
