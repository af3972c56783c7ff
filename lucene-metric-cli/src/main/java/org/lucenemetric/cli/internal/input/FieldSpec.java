package org.lucenemetric.cli.internal.input;

import java.util.Arrays;
import java.util.List;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** A metric field, and the columns that its values come from. */
public record FieldSpec(String name, Metric<?> metric, List<String> columns) {

  /**
   * Reads {@code COLUMN=METRIC} or {@code NAME=METRIC@COLUMN,COLUMN...}.
   *
   * @throws IllegalArgumentException if the text has neither form, or the metric is unknown
   */
  public static FieldSpec parse(String text) {
    int equals = text.lastIndexOf('=');
    String name = Cell.clean(text.substring(0, Math.max(equals, 0)));
    if (name.isEmpty()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not COLUMN=METRIC, such as Name=levenshtein");
    }
    String[] parts = text.substring(equals + 1).split("@", 2);
    Metric<?> metric = Metrics.forName(parts[0].strip());
    List<String> columns =
        parts.length == 1
            ? List.of(name)
            : Arrays.stream(parts[1].split(",", -1)).map(Cell::clean).toList();
    if (columns.contains("")) {
      throw new IllegalArgumentException(
          "'" + text + "' lacks a column; write it like place=haversine@Lat,Lon");
    }
    return new FieldSpec(name, metric, columns);
  }

  /** Tells whether the field is a column as it stands, and not made from others. */
  public boolean isColumn() {
    return columns.size() == 1 && Names.find(name, columns).isPresent();
  }
}
