package org.lucenemetric.cli.internal.input.cells;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;

/**
 * Reads sets of tokens, also as Python and PostgreSQL print them, or split at a stated separator.
 *
 * @param <T> the type of the values
 */
final class SetParser<T> extends ValueParser<T> {
  private final @Nullable String separator;
  private final Consumer<String> notes;

  /** Whether braces and parentheses enclose sets. In plain text they are parts of tokens. */
  private final boolean enclosed;

  private boolean toldOfBraces;

  SetParser(
      Metric<T> metric,
      List<String> sample,
      @Nullable String stated,
      @Nullable String usual,
      Consumer<String> notes) {
    super(metric);
    this.notes = notes;
    long lists = sample.stream().filter(SetParser::isList).count();
    enclosed = stated == null && lists > 0 && 2 * lists >= sample.size();
    separator = stated != null || enclosed ? stated : usual;
    for (String mark : separator == null && !enclosed ? List.of("|", ";") : List.<String>of()) {
      List<String> marked = sample.stream().filter(cell -> cell.contains(mark)).toList();
      if (4 * marked.size() > sample.size()) {
        notes.accept(
            "'%s' does not separate tokens, as in '%s'; give --token-separator '%s' if it should"
                .formatted(mark, marked.get(0), mark));
      }
    }
  }

  private static boolean isList(String text) {
    try {
      return PrintedList.startsLikeOne(text) && PrintedList.members(text).isPresent();
    } catch (IllegalArgumentException cutShort) {
      return text.startsWith("[");
    }
  }

  @Override
  public Conventions decided() {
    return new Conventions(Decimals.Mark.UNKNOWN, null, separator);
  }

  @Override
  public T parse(String text) {
    if (text.startsWith("[")) {
      try {
        return metric.parse(text);
      } catch (IllegalArgumentException notJson) {
        return setOf(PrintedList.members(text).orElseThrow(() -> notJson));
      }
    }
    if (enclosed && PrintedList.startsLikeOne(text)) {
      return setOf(
          PrintedList.members(text)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "'" + text + "' is no flat set, as the column's other cells are")));
    }
    if (separator != null) {
      return fromParts(List.of(text));
    }
    if (!toldOfBraces && text.startsWith("{") && isList(text)) {
      toldOfBraces = true;
      notes.accept(
          "most cells have no braces, so those of '%s' are parts of tokens".formatted(text));
    }
    return metric.parse(text);
  }

  @Override
  public T fromParts(List<String> parts) {
    if (separator == null) {
      return metric.parse(String.join(" ", parts));
    }
    String[] tokens = String.join(separator, parts).split(Pattern.quote(separator), -1);
    return setOf(Arrays.stream(tokens).map(Cell::clean).filter(t -> !t.isEmpty()).toList());
  }

  private T setOf(List<String> tokens) {
    @SuppressWarnings("unchecked") // The metric of this kind measures Set<String>.
    T value = (T) Set.copyOf(tokens);
    metric.encode(value); // refuses a set that is too large
    return value;
  }
}
