package org.lucenemetric.cli.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.lucenemetric.metric.Metric;

/**
 * Reads a metric's values from cells. Beyond what {@link Metric#parse} takes, places and vectors
 * may have decimal commas, and their numbers may come from several cells.
 *
 * @param <T> the type of the values
 */
public final class ValueParser<T> {
  private static final Set<String> VECTORS =
      Set.of("euclidean", "manhattan", "chebyshev", "angular", "jensen-shannon");
  private static final Pattern BETWEEN_NUMBERS = Pattern.compile("\\s*;\\s*|,?\\s+");
  private static final Pattern DEGREES = Pattern.compile("[-+]?\\d*[.,]?\\d+([eE][-+]?\\d+)?");

  private final Metric<T> metric;
  private final Decimals.Mark mark;
  private final List<Decimals> decimals = new ArrayList<>();

  /** How many numbers make a value, or 0 if it is not made of numbers. */
  private final int numbers;

  /** Creates a parser for the values of one field. */
  public ValueParser(Metric<T> metric, Decimals.Mark mark) {
    this.metric = metric;
    this.mark = mark;
    String[] name = metric.name().split(":", 2);
    numbers = isPlace() ? 2 : VECTORS.contains(name[0]) ? Integer.parseInt(name[1]) : 0;
  }

  /**
   * Reads one value.
   *
   * @throws IllegalArgumentException if the text is not a value
   */
  public T parse(String text) {
    if (numbers == 1 && !text.startsWith("[")) {
      return metric.parse(part(0, text));
    }
    try {
      return metric.parse(text);
    } catch (IllegalArgumentException e) {
      List<String> parts = new ArrayList<>(List.of(BETWEEN_NUMBERS.split(text, -1)));
      if (parts.size() != numbers || text.startsWith("[")) {
        throw e;
      }
      for (int i = 0; i < parts.size(); i++) {
        parts.set(i, part(i, parts.get(i)));
      }
      return metric.parse(join(parts));
    }
  }

  /** Reads the cell that is one of a value's parts, for {@link #join}. */
  String part(int position, String text) {
    if (numbers == 0) {
      return text;
    }
    String number;
    if (isPlace()) {
      // Degrees never reach a thousand, so a comma can only mark decimals.
      String degrees = text.replace('−', '-');
      number = DEGREES.matcher(degrees).matches() ? degrees.replace(',', '.') : null;
    } else {
      while (decimals.size() <= position) {
        decimals.add(new Decimals(mark));
      }
      number = decimals.get(position).plain(text);
    }
    if (number == null) {
      throw new IllegalArgumentException("'" + text + "' is not a number");
    }
    return number;
  }

  String join(List<String> parts) {
    return String.join(isNumeric() ? "," : " ", parts);
  }

  boolean isNumeric() {
    return numbers > 0;
  }

  boolean isPlace() {
    return metric.name().equals("haversine");
  }

  /** Tells whether a flat JSON list is one value, and not several. */
  boolean takesList() {
    return isNumeric() || metric.name().equals("jaccard");
  }
}
