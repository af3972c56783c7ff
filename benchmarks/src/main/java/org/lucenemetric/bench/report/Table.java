package org.lucenemetric.bench.report;

import java.util.Locale;

/** The places that a row can go. Each but the chart has a pair of markers in the docs. */
public enum Table {
  MACHINE,
  HEADLINE,
  CHART,
  RACES,
  SEGMENTS,
  COSTS,
  GROWTH,
  THROUGHPUT,
  DUPLICATES,
  LAYOUTS,
  JDK,
  LUCENE10,
  KERNELS,
  SHORTFALLS,
  SKIPPED;

  String marker() {
    return name().toLowerCase(Locale.ROOT);
  }
}
