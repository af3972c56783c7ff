package org.lucenemetric.bench.race;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.Footprint;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.report.Units;

/**
 * What one race measured.
 *
 * @param nanos our time for a query
 */
record Result(
    Race<?> race,
    DataSet<?> data,
    double nanos,
    double hits,
    double distanceCalls,
    Footprint footprint,
    List<Against> rivals) {

  /**
   * One rival's part of a result.
   *
   * @param recall 1 for an exact rival
   */
  record Against(Rival<?> rival, double nanos, double recall, @Nullable Footprint footprint) {
    String title() {
      return rival.exact() ? rival.title() : rival.title() + " (recall " + recallText() + ")";
    }

    String recallText() {
      return String.format(Locale.ROOT, "%.3f", recall);
    }
  }

  double timesFaster(Against rival) {
    return rival.nanos() / nanos;
  }

  Standing standing(Against rival) {
    return new Standing(
        race.name(), data.size(), nanos, rival.title(), rival.nanos(), rival.rival().kind());
  }

  String documents() {
    return Units.number(data.size());
  }
}
