package org.lucenemetric.bench.report;

import java.util.Locale;

/** The places that a row can go. A table is written wherever the docs have its pair of markers. */
public enum Table {
  MACHINE(true),
  HEADLINE(false),
  TEXTS(false),
  VECTORS(false),
  SETS(false),
  PLACES(false),
  OWN(false),
  RANKING(false),
  LUCENE10(false),
  MERGED(false),
  TYPOS(false),
  TOOLS(false),
  SWEEPS(false),
  SIZES(false),
  MILLION(false),
  INDEXES(false),
  /** Each race against each rival, from which the headline table and the chart are made. */
  STANDINGS(false),
  /** What a terminal shows in place of all those: every race with its target, and every index. */
  SCORES(true),
  TYPO_INDEXES(true),
  DUPLICATES(true),
  BATCHES(true),
  GROWTH(true),
  COSTS(true),
  COLD(true),
  LAYOUTS(true),
  KERNELS(true),
  SKIPPED(true);

  final boolean printed;

  Table(boolean printed) {
    this.printed = printed;
  }

  String marker() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
