package org.lucenemetric.cli.internal.input;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.metric.Metric;

/**
 * Takes the values of one metric field from rows.
 *
 * @param <T> the type of the values
 */
public final class FieldReader<T> {
  private final FieldSpec spec;
  private final Metric<T> metric;
  private final ValueParser<T> parser;

  /** Creates a reader. The metric is the field's own, given again for its type. */
  public FieldReader(FieldSpec spec, Metric<T> metric, Decimals.Mark mark) {
    this.spec = spec;
    this.metric = metric;
    this.parser = new ValueParser<>(metric, mark);
  }

  /** Returns the field's name and columns. */
  public FieldSpec spec() {
    return spec;
  }

  /** Returns the field's metric. */
  public Metric<T> metric() {
    return metric;
  }

  /** Returns a row's values: none for an empty cell, and several for a JSON list. */
  public List<T> values(Row row) {
    try {
      return texts(row).stream().map(parser::parse).toList();
    } catch (IllegalArgumentException e) {
      throw fault(row, e);
    }
  }

  /** Tells whether this field takes a column's flat list as a vector or as the empty set. */
  public boolean isVectorOrEmptySet(String column, Cell list) {
    return parser.takesList()
        && parser.isNumeric() != list.items().isEmpty()
        && Names.find(column, spec.columns()).isPresent();
  }

  /** Returns the error for a value of this field that was refused. */
  public BadRow fault(Row row, IllegalArgumentException cause) {
    return row.fault(String.join(",", spec.columns()), UserError.reason(cause));
  }

  private List<String> texts(Row row) {
    if (spec.columns().size() > 1) {
      String joined = join(row);
      return joined == null ? List.of() : List.of(joined);
    }
    String column = spec.columns().get(0);
    Cell cell = row.get(column);
    if (cell == null) {
      return List.of();
    }
    if (cell.shape() != Cell.Shape.LIST || !parser.takesList()) {
      return cell.items();
    }
    if (!parser.isNumeric()) {
      return List.of(cell.text());
    }
    if (cell.items().isEmpty() || (parser.isPlace() && cell.items().get(0).contains(","))) {
      return cell.items();
    }
    if (parser.isPlace()) {
      throw new IllegalArgumentException(
          ("a list may start with the latitude or the longitude; name the latitude first, as in"
                  + " --field place=haversine@%s.1,%s.0 for GeoJSON")
              .formatted(column, column));
    }
    return List.of(cell.text());
  }

  private @Nullable String join(Row row) {
    if (spec.columns().stream().allMatch(column -> row.get(column) == null)) {
      return null;
    }
    List<String> parts = new ArrayList<>();
    for (String column : spec.columns()) {
      Cell cell = row.get(column);
      if (cell == null && parser.isNumeric()) {
        throw row.fault(column, "empty, though the row has other parts of " + spec.name());
      }
      try {
        if (cell != null) {
          parts.add(parser.part(parts.size(), cell.text()));
        }
      } catch (IllegalArgumentException e) {
        throw row.fault(column, UserError.reason(e));
      }
    }
    return parser.join(parts);
  }
}
