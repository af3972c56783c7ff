package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Decimals;
import org.lucenemetric.cli.internal.input.cells.ValueKind;
import org.lucenemetric.cli.internal.input.cells.ValueParser;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.PathTree;
import org.lucenemetric.cli.internal.output.SearchPicture;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metric;
import picocli.CommandLine.Option;

/** The options of {@code inspect --draw}, and the search that it pictures. */
final class SearchDrawing {
  private static final int MAX_DEPTH = 6;
  private static final int MAX_COLUMNS_SHOWN = 8;
  private static final int HITS_SHOWN = 5;
  private static final int MAX_VALUE_SHOWN = 40;

  @Option(
      names = "--draw",
      paramLabel = "FILE.svg",
      description = "Picture one search of the largest sprawl, with what it skips.")
  @Nullable Path file;

  @Option(
      names = "--value",
      paramLabel = "VALUE",
      description = "The value to search near. Default: one from the index.")
  @Nullable String value;

  @Option(
      names = {"-r", "--radius"},
      paramLabel = "R",
      description = "The search's radius. Default: that of the five nearest rows.")
  @Nullable Double radius;

  @Option(names = "--depth", paramLabel = "N", description = "The levels to draw. Default: 3.")
  int depth = 3;

  void check() {
    if (depth < 1 || depth > MAX_DEPTH) {
      throw UserError.usage("--depth must be from 1 to %d, but is %d", MAX_DEPTH, depth);
    }
    if (file == null && (value != null || radius != null)) {
      throw UserError.usage("--value and --radius say what to draw; give --draw FILE.svg too");
    }
    if (radius != null && !(radius >= 0)) {
      throw UserError.usage("--radius must be at least 0, but is %s", radius);
    }
    // A slip of the hand must not write a picture over the data.
    if (file != null && !file.toString().matches("(?is).*\\.svg")) {
      throw UserError.usage("--draw takes a file name that ends in .svg, but got '%s'", file);
    }
  }

  /** Returns the picture of a search of one field in one segment. */
  <T> String svg(
      OpenIndex index, LeafReaderContext leaf, String field, Metric<T> metric, Console console)
      throws IOException {
    SprawlInfo info = Objects.requireNonNull(SprawlInfo.of(leaf.reader(), field));
    T centre =
        value == null
            ? info.value(metric, info.points() / 2)
            : parse(value, index, field, metric, console);
    var within = radius == null ? OptionalDouble.empty() : OptionalDouble.of(radius);
    List<Hit> hits =
        new Finder<>(leaf.reader(), field, metric, new Closeness(within, OptionalDouble.empty()))
            .find(List.of(centre), HITS_SHOWN, null);
    double reach = within.orElse(hits.isEmpty() ? 0 : hits.get(hits.size() - 1).distance());
    SprawlInfo.Visit top = info.trace(metric, centre, reach);

    String subtitle =
        "%s: %s, layout %s, with %s (distinct values)"
            .formatted(
                field, metric.name(), info.layoutName(), Console.count(info.points(), "point"));
    List<String> shown = labelColumns(index, field, metric);
    // A value from the index is at no distance from its own row, which names it better than it
    // reads.
    String query = "‘" + (value == null ? metric.format(centre) : value) + "’";
    if (value == null && !hits.isEmpty() && hits.get(0).distance() == 0) {
      query = label(index, leaf.docBase + hits.get(0).doc(), shown);
    } else if (value != null && value.length() > MAX_VALUE_SHOWN && !isReadable(metric)) {
      query = "the given value";
    }
    PathTree path = PathTree.of(top, depth, doc -> label(index, leaf.docBase + doc, shown));
    Map<String, Double> nearest = new LinkedHashMap<>();
    for (Hit hit : hits) {
      nearest.put(label(index, leaf.docBase + hit.doc(), shown), hit.distance());
    }
    return SearchPicture.svg(query, reach, subtitle, top, path, nearest);
  }

  private static <T> T parse(
      String text, OpenIndex index, String field, Metric<T> metric, Console console) {
    try {
      return ValueParser.forColumn(
              metric, List.of(text), Conventions.UNKNOWN, index.conventions(field), console::note)
          .parse(text);
    } catch (IllegalArgumentException e) {
      throw UserError.usage("--value: %s", UserError.reason(e));
    }
  }

  /** A text speaks for itself, but numbers and bits say less than the row's other columns. */
  private static List<String> labelColumns(OpenIndex index, String field, Metric<?> metric) {
    boolean readable = isReadable(metric);
    List<String> chosen =
        index.columns().stream()
            .filter(column -> index.columnsOf(field).contains(column) == readable)
            .toList();
    return chosen.isEmpty() ? index.columns() : chosen;
  }

  private static boolean isReadable(Metric<?> metric) {
    ValueKind kind = ValueKind.of(metric.name());
    return kind == ValueKind.OTHER || kind == ValueKind.SET;
  }

  /** Names a row. A bare number would be taken for a second row number, so it gets its column. */
  private static String label(OpenIndex index, int doc, List<String> columns) throws IOException {
    List<@Nullable Object> cells = index.cells(doc);
    List<String> shown = new ArrayList<>();

    for (String column : columns.subList(0, Math.min(columns.size(), MAX_COLUMNS_SHOWN))) {
      Object cell = cells.get(1 + index.columns().indexOf(column));
      if (cell != null) {
        boolean isNumber = Decimals.isNumber(cell.toString());
        shown.add(isNumber ? column + " " + cell : cell.toString());
      }
    }
    String text = String.join(", ", shown);
    // An array's id is its own count of the rows, so ours is left out.
    boolean countsRows = text.equals("id " + doc);
    return countsRows ? text : "row " + (doc + 1) + (shown.isEmpty() ? "" : ": " + text);
  }
}
