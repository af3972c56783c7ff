package org.lucenemetric.cli.internal.input.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits arrays and sets as programs print them: {@code [1. 2.]}, {@code array([1, 2])}, {@code
 * ['a', 'b']}, {@code ('a',)}, {@code set()} and <code>{a,"b c"}</code>.
 */
final class PrintedList {
  private static final Pattern START = Pattern.compile("(array|tensor|set|frozenset)?[\\[{(]");
  private static final Pattern CALL =
      Pattern.compile("(?s)(?:array|tensor|set|frozenset)\\((.*?)(?:,\\s*+\\w++=[^\\[\\]]*)?\\)");
  private static final Pattern BRACKETS = Pattern.compile("(?s)\\[.*]|\\{.*}|\\(.*\\)");

  /** How numpy 2 prints a number or a string inside one of Python's own lists. */
  private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.\\w+\\(([^()]*)\\)");

  private static final String QUOTED = "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final Pattern BEFORE_COMMA = item("[^,\\[\\]{}()]++", "(?:,|\\z)");
  private static final Pattern BEFORE_SPACE = item("[^\\s,\\[\\]{}()]++", "");
  private static final Pattern ESCAPE =
      Pattern.compile("(?s)\\\\(x\\p{XDigit}{2}|u\\p{XDigit}{4}|U000\\p{XDigit}{5}|.)");
  private static final Set<String> NULLS = Set.of("NULL", "None", "null", "nan");

  private PrintedList() {}

  private static Pattern item(String bare, String end) {
    return Pattern.compile("(?s)\\G\\s*+(?:(" + QUOTED + ")|(" + bare + "))\\s*+" + end);
  }

  static boolean startsLikeOne(String text) {
    return START.matcher(text).lookingAt();
  }

  /** Returns the items, or nothing if the text is no such list. */
  static Optional<List<String>> items(String text) {
    return split(text, Set.of());
  }

  /** Returns the items but for the nulls, which no set needs. */
  static Optional<List<String>> members(String text) {
    return split(text, NULLS);
  }

  private static Optional<List<String>> split(String text, Set<String> dropped) {
    Matcher call = CALL.matcher(text.strip());
    String list = call.matches() ? call.group(1) : text.strip();
    if (list.isEmpty()) {
      return Optional.of(List.of());
    }
    // A model's output is often a batch of one.
    if (list.startsWith("[[") && list.endsWith("]]")) {
      list = list.substring(1, list.length() - 1);
    }
    if (!BRACKETS.matcher(list).matches()) {
      return Optional.empty();
    }
    String inside =
        NUMPY_SCALAR.matcher(list.substring(1, list.length() - 1)).replaceAll("$1").strip();
    // Only numpy leaves the commas out, and it prints square brackets.
    Optional<List<String>> spaced =
        list.startsWith("[") ? split(inside, BEFORE_SPACE, dropped) : Optional.empty();
    return spaced.or(() -> split(inside, BEFORE_COMMA, dropped));
  }

  private static Optional<List<String>> split(String inside, Pattern form, Set<String> dropped) {
    List<String> items = new ArrayList<>();
    Matcher item = form.matcher(inside);
    int end = 0;
    for (; item.find(); end = item.end()) {
      String quoted = item.group(1);
      String bare = quoted == null ? item.group(2).strip() : "";
      if (bare.equals("...")) {
        throw new IllegalArgumentException(
            "the array was printed with its middle left out; save it whole, as with tolist()");
      } else if (quoted != null) {
        items.add(unescape(quoted.substring(1, quoted.length() - 1)));
      } else if (!dropped.contains(bare)) {
        items.add(bare);
      }
    }
    return end == inside.length() ? Optional.of(items) : Optional.empty();
  }

  private static String unescape(String text) {
    return ESCAPE.matcher(text).replaceAll(e -> Matcher.quoteReplacement(meaning(e.group(1))));
  }

  private static String meaning(String escape) {
    return switch (escape) {
      case "n" -> "\n";
      case "r" -> "\r";
      case "t" -> "\t";
      default ->
          escape.codePointCount(0, escape.length()) == 1
              ? escape
              : Character.toString(Integer.parseInt(escape.substring(1), 16));
    };
  }
}
