package org.lucenemetric.cli.internal.input.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.lucenemetric.metric.Metric;

/**
 * Reads vectors and places. Their numbers may have decimal commas and come from several cells, and
 * a vector may be an array as numpy, Python or PostgreSQL prints it.
 *
 * @param <T> the type of the values
 */
final class NumbersParser<T> extends ValueParser<T> {
  private static final Pattern BETWEEN_NUMBERS = Pattern.compile("\\s*;\\s*|,?\\s+");
  private static final Pattern DEGREES = Pattern.compile("[-+]?\\d*[.,]?\\d+([eE][-+]?\\d+)?");

  private final Decimals.Mark mark;
  private final List<Decimals> decimals = new ArrayList<>();
  private final boolean isPlace;
  private final int count;

  NumbersParser(Metric<T> metric, Decimals.Mark mark) {
    super(metric);
    this.mark = mark;
    isPlace = ValueKind.of(metric.name()) == ValueKind.PLACE;
    count = isPlace ? 2 : ValueKind.widthOf(metric);
  }

  @Override
  public T parse(String text) {
    // A place in brackets stays refused, as many programs put the longitude first there.
    boolean isArray = !isPlace && PrintedList.startsLikeOne(text);
    if (count == 1 && !isArray) {
      return metric.parse(part(0, text));
    }
    try {
      return metric.parse(text);
    } catch (IllegalArgumentException e) {
      if (isArray) {
        return fromParts(PrintedList.items(text).orElseThrow(() -> e));
      }
      List<String> parts = new ArrayList<>(List.of(BETWEEN_NUMBERS.split(text, -1)));
      if (parts.size() != count || text.startsWith("[")) {
        throw e;
      }
      for (int i = 0; i < parts.size(); i++) {
        parts.set(i, part(i, parts.get(i)));
      }
      return fromParts(parts);
    }
  }

  @Override
  public T fromNumbers(double[] numbers) {
    if (isPlace) {
      return super.fromNumbers(numbers);
    }
    float[] vector = new float[numbers.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) numbers[i];
    }
    @SuppressWarnings("unchecked") // Every metric of this kind measures float[].
    T value = (T) vector;
    metric.encode(value); // refuses the wrong length, NaN and so on
    return value;
  }

  @Override
  public String part(int position, String text) {
    String number;
    if (isPlace) {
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

  @Override
  public T fromParts(List<String> parts) {
    return metric.parse(String.join(",", parts));
  }
}
