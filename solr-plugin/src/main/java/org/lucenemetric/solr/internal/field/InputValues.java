package org.lucenemetric.solr.internal.field;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.bits.TokenSetMetric;
import org.noggit.JSONUtil;

/**
 * Turns what a client sent for a field into the text of each value. An array may be several values,
 * or one value: the components of a vector or the tokens of a set.
 */
public final class InputValues {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[-+]?(?:[0-9.]+(?:[eE][-+]?[0-9]+)?|NaN|Infinity)\\s*");
  private static final Pattern SET_TEXT = Pattern.compile("(?s)\\s*\\[\\s*(\".*\"\\s*)?]\\s*");

  private final Metric<?> metric;
  private final boolean takesSets;

  /** Creates the reader for the values of a field type. */
  public InputValues(ValueParser<?> parser) {
    this.metric = parser.metric();
    // An analyzer makes a set's tokens from a text, so an array is then several texts.
    this.takesSets = metric instanceof TokenSetMetric && !parser.isAnalyzed();
  }

  /** Returns the values' texts, which the metric has yet to check. */
  public List<String> texts(Object input, boolean multiValued) {
    List<?> items = items(input);
    if (items == null
        || (takesSets && !multiValued && items.stream().noneMatch(InputValues::isSetText))) {
      return List.of(text(input));
    }
    // An atomic update appends values to a vector's components, so those come in runs. XML and CSV
    // send components as strings, which only a single-valued field can tell from values.
    List<String> texts = new ArrayList<>();
    List<String> run = new ArrayList<>();
    for (Object item : items) {
      if (item instanceof Number || (!multiValued && isNumeric(item))) {
        run.add(item.toString());
      } else {
        endRun(run, texts);
        texts.add(text(item));
      }
    }
    endRun(run, texts);
    return texts;
  }

  /**
   * Returns the input as a text, or as a list of texts, which Solr passes on without reshaping. A
   * malformed array is returned as it is, for the field type to refuse along with the document's
   * id.
   */
  public Object asText(Object input, boolean multiValued) {
    try {
      List<String> texts = texts(input, multiValued);
      boolean oneText = texts.size() == 1 && (!multiValued || items(input) == null);
      return oneText ? texts.get(0) : new ArrayList<>(texts);
    } catch (IllegalArgumentException e) {
      return input;
    }
  }

  /** Returns whether the input is a flat array of several numbers, and not a set. */
  public boolean isComponents(Object input) {
    List<?> items = items(input);
    return !takesSets
        && items != null
        && items.size() > 1
        && items.stream().allMatch(InputValues::isNumeric);
  }

  /** Returns the operand of an atomic update as one text or a list of them, as values are kept. */
  public Object normalize(Object input) {
    List<String> texts = texts(input, true);
    List<?> items = items(input);
    boolean oneValue = items == null || (texts.size() == 1 && items.size() > 1);
    return oneValue ? texts.get(0) : texts;
  }

  private void endRun(List<String> numbers, List<String> texts) {
    if (numbers.size() > 1 && !isValue(numbers.get(0))) {
      texts.add(String.join(",", numbers));
    } else {
      texts.addAll(numbers);
    }
    numbers.clear();
  }

  private boolean isValue(String text) {
    try {
      metric.parse(text);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private String text(Object value) {
    List<?> parts = items(value);
    if (parts == null) {
      return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
    }
    if (takesSets && parts.stream().allMatch(part -> items(part) == null)) {
      return JSONUtil.toJSON(parts.stream().map(Object::toString).toList(), -1);
    }
    if (parts.stream().allMatch(InputValues::isNumeric)) {
      return parts.stream().map(Object::toString).collect(Collectors.joining(","));
    }
    throw new IllegalArgumentException(
        "this nested array is no value of metric '" + metric.name() + "'");
  }

  /** An atomic add or remove wraps the text of the present set in a list, where it is no token. */
  private static boolean isSetText(Object item) {
    return item instanceof CharSequence text && SET_TEXT.matcher(text).matches();
  }

  private static boolean isNumeric(Object item) {
    return item instanceof Number
        || (item instanceof CharSequence && NUMBER.matcher(item.toString()).matches());
  }

  /** Returns the elements of a collection or an array, or null for anything else. */
  private static @Nullable List<?> items(Object value) {
    if (value instanceof Collection<?> collection) {
      return collection.stream().filter(Objects::nonNull).toList();
    }
    if (value.getClass().isArray() && !(value instanceof byte[])) {
      return items(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList());
    }
    return null;
  }
}
