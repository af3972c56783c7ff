package org.lucenemetric.cli.internal.input;

import java.util.Arrays;
import java.util.List;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.analysis.Chain;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.ValueKind;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/**
 * A metric field, and the columns that its values come from.
 *
 * @param metricName the metric's name, whose width may be left for the file to state
 * @param columns names of columns, or ranges of them
 */
public record FieldSpec(String name, String metricName, List<String> columns) {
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
    List<String> columns =
        parts.length == 1
            ? List.of(name)
            : Arrays.stream(parts[1].split(",", -1)).map(Cell::clean).toList();
    var spec = new FieldSpec(name, parts[0].strip(), columns);
    if (!spec.lacksWidth()) {
      Metrics.forName(spec.metricName); // refuses an unknown name before any file is read
    }
    if (columns.contains("")) {
      throw new IllegalArgumentException(
          "'" + text + "' lacks a column; write it like place=haversine@Lat,Lon");
    }
    return spec;
  }

  ValueKind kind() {
    return ValueKind.of(metricName);
  }

  private boolean lacksWidth() {
    return kind().hasWidth() && !metricName.contains(":");
  }

  /** Returns this field with its values made by a chain. */
  public FieldSpec analysedBy(Chain chain) {
    if (kind().isNumbers() || kind() == ValueKind.BITS) {
      throw new IllegalArgumentException(metricName + " compares neither texts nor sets of tokens");
    }
    return new FieldSpec(name, chain.metricFor(metricName), columns);
  }

  FieldSpec from(List<String> otherColumns) {
    return new FieldSpec(name, metricName, otherColumns);
  }

  /** Returns the metric, given the width that the file states, or 0 if it states none. */
  Metric<?> metric(int statedWidth) {
    if (!lacksWidth()) {
      return Metrics.forName(metricName);
    }
    int width = kind() == ValueKind.VECTOR && columns.size() > 1 ? columns.size() : statedWidth;
    if (width == 0) {
      throw UserError.usage(
          "the file does not state how many %s '%s' has; give the number, as in %s:64",
          kind() == ValueKind.BITS ? "bits" : "dimensions", name, metricName);
    }
    return Metrics.forName(metricName + ":" + width);
  }

  /** Tells whether the field is a column as it stands, and not made from others. */
  public boolean isColumn() {
    return columns.size() == 1 && Names.find(name, columns).isPresent();
  }
}
