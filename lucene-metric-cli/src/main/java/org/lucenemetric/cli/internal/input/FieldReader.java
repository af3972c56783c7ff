package org.lucenemetric.cli.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.cells.BadRow;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Misfits;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.input.cells.ValueKind;
import org.lucenemetric.cli.internal.input.cells.ValueParser;
import org.lucenemetric.metric.Metric;

/**
 * Takes the values of one metric field from rows.
 *
 * @param <T> the type of the values
 */
public final class FieldReader<T> {
  private final FieldSpec spec;
  private final Set<String> columnKeys;
  private final ValueKind kind;
  private final Metric<T> metric;
  private final ValueParser<T> parser;
  private final Consumer<String> notes;
  private boolean toldOfGap;

  /** Creates a reader that has decided from the first rows how the values are written. */
  FieldReader(
      String file,
      FieldSpec spec,
      Metric<T> metric,
      List<Row> firstRows,
      Conventions stated,
      Conventions usual,
      Consumer<String> notes) {
    this.spec = spec;
    this.columnKeys = spec.columns().stream().map(Names::key).collect(Collectors.toSet());
    this.kind = usual.chain() == null ? spec.kind() : ValueKind.OTHER; // analysed cells are texts
    this.metric = metric;
    List<String> sample = new ArrayList<>();
    List<String> wholeCells = new ArrayList<>();
    for (Row row : spec.columns().size() == 1 ? firstRows : List.<Row>of()) {
      Cell cell = row.get(spec.columns().get(0));
      if (cell != null) {
        sample.addAll(texts(cell));
        wholeCells.add(cell.text());
      }
    }
    String place = file + ", column " + String.join(",", spec.columns()) + ": ";
    this.parser =
        ValueParser.forColumn(metric, sample, stated, usual, note -> notes.accept(place + note));
    this.notes = notes;
    if (usual.chain() == null) {
      Misfits.find(metric, wholeCells).ifPresent(note -> notes.accept(place + note));
    }
  }

  /** Returns the field's name and columns, with no ranges among them. */
  public FieldSpec spec() {
    return spec;
  }

  /** Returns the field's metric. */
  public Metric<T> metric() {
    return metric;
  }

  /** Returns how the values are written. */
  public Conventions conventions() {
    return parser.decided();
  }

  /** Returns a row's values: none for an empty cell, and several for a JSON list. */
  public List<T> values(Row row) {
    try {
      return spec.columns().size() > 1 ? fromParts(row) : fromCell(row, spec.columns().get(0));
    } catch (IllegalArgumentException e) {
      throw fault(row, e);
    }
  }

  /** Tells whether this field takes a column's flat list as a vector or as the empty set. */
  public boolean isVectorOrEmptySet(String column, Cell list) {
    return (list.items().isEmpty() ? kind == ValueKind.SET : kind.isNumbers())
        && columnKeys.contains(Names.key(column));
  }

  /** Returns the error for a value of this field that was refused. */
  public BadRow fault(Row row, IllegalArgumentException cause) {
    return row.fault(String.join(",", spec.columns()), UserError.reason(cause));
  }

  private List<T> fromCell(Row row, String column) {
    Cell cell = row.get(column);
    if (cell == null) {
      return List.of();
    }
    double[] numbers = cell.numbers();
    if (numbers != null) {
      return List.of(parser.fromNumbers(numbers));
    }
    if (kind == ValueKind.PLACE && isOneList(cell)) {
      throw new IllegalArgumentException(
          ("a list may start with the latitude or the longitude; name the latitude first, as in"
                  + " --field place=haversine@%s.1,%s.0 for GeoJSON")
              .formatted(column, column));
    }
    return texts(cell).stream().map(parser::parse).toList();
  }

  private List<String> texts(Cell cell) {
    return isOneList(cell)
        ? List.of(cell.text())
        : cell.items().stream().filter(item -> !kind.isMissing(item)).toList();
  }

  /** Tells whether a cell is a JSON list that is one value, and not several. */
  private boolean isOneList(Cell cell) {
    return cell.shape() == Cell.Shape.LIST
        && switch (kind) {
          case SET -> true;
          case VECTOR -> !cell.items().isEmpty();
          case PLACE -> !cell.items().isEmpty() && !cell.items().get(0).contains(",");
          case BITS, OTHER -> false;
        };
  }

  private List<T> fromParts(Row row) {
    if (spec.columns().stream().allMatch(column -> isMissing(row.get(column)))) {
      return List.of();
    }
    List<String> parts = new ArrayList<>();
    for (String column : spec.columns()) {
      Cell cell = row.get(column);
      if (isMissing(cell) && kind.isNumbers()) {
        tellOfGap(row, column);
        return List.of();
      }
      try {
        if (cell != null) {
          parts.add(parser.part(parts.size(), cell.text()));
        }
      } catch (IllegalArgumentException e) {
        throw row.fault(column, UserError.reason(e));
      }
    }
    return List.of(parser.fromParts(parts));
  }

  private void tellOfGap(Row row, String column) {
    if (!toldOfGap) {
      toldOfGap = true;
      notes.accept(
          "%s: a part of %s is missing, so this row and any like it have no value there"
              .formatted(row.place(column), spec.name()));
    }
  }

  private boolean isMissing(@Nullable Cell cell) {
    return cell == null || kind.isMissing(cell.text());
  }
}
