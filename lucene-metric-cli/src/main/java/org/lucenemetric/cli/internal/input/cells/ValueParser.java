package org.lucenemetric.cli.internal.input.cells;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.metric.Metric;

/**
 * Reads a metric's values from the cells of one column. This class leaves it all to {@link
 * Metric#parse}; its subclasses add the ways in which other programs print their kind of value.
 *
 * @param <T> the type of the values
 */
public class ValueParser<T> {
  final Metric<T> metric;

  ValueParser(Metric<T> metric) {
    this.metric = metric;
  }

  /**
   * Decides how a column is written, once for all its cells.
   *
   * @param sample the column's first cells
   * @param stated what the options or the file's format say, which is final
   * @param usual how the index's own column was written, which settles a doubt
   * @param notes told of a doubt that remains, and of the option that settles it
   */
  public static <T> ValueParser<T> forColumn(
      Metric<T> metric,
      List<String> sample,
      Conventions stated,
      Conventions usual,
      Consumer<String> notes) {
    if (usual.chain() != null) {
      return new AnalysedParser<>(metric, usual.chain());
    }
    return switch (ValueKind.of(metric.name())) {
      case VECTOR, PLACE -> new NumbersParser<>(metric, stated.or(usual).decimalMark());
      case BITS -> new BitsParser<>(metric, sample, stated.bits(), usual.bits(), notes);
      case SET -> new SetParser<>(metric, sample, stated.separator(), usual.separator(), notes);
      case OTHER -> new ValueParser<>(metric);
    };
  }

  /** Returns what was decided, for reading later queries alike. */
  public Conventions decided() {
    return Conventions.UNKNOWN;
  }

  /**
   * Reads one value.
   *
   * @throws IllegalArgumentException if the text is not a value; so do the other ways to read one
   */
  public T parse(String text) {
    return metric.parse(text);
  }

  /** Reads one value from the numbers of a binary file. */
  public T fromNumbers(double[] numbers) {
    if (ValueKind.isBuiltIn(metric) && !ValueKind.of(metric.name()).isNumbers()) {
      throw UserError.usage(
          "the file holds vectors, which %s does not measure; try euclidean or angular",
          metric.name());
    }
    return metric.parse(
        Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(",")));
  }

  /** Reads a cell that is one of a value's parts, for {@link #fromParts}. */
  public String part(int position, String text) {
    return text;
  }

  /** Reads one value from several cells. */
  public T fromParts(List<String> parts) {
    return parse(String.join(" ", parts));
  }
}
