package org.lucenemetric.metric.internal.bits;

import java.util.Collections;
import java.util.HexFormat;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Sets of strings as text: bare tokens, or a JSON array if the text starts with a bracket. */
final class TokenSyntax {
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private final String text;
  private final Set<String> tokens = new TreeSet<>();
  private int at;

  private TokenSyntax(String text) {
    this.text = text;
  }

  static Set<String> parse(String text) {
    TokenSyntax parser = new TokenSyntax(text);
    if (parser.accept('[')) {
      parser.readArray();
    } else {
      parser.readBareTokens();
    }
    return Collections.unmodifiableSet(parser.tokens);
  }

  /** Writes the tokens in order: bare if that reads back, and as JSON otherwise. */
  static String format(Set<String> value) {
    Set<String> tokens = new TreeSet<>(value);
    if (!tokens.isEmpty() && tokens.stream().allMatch(TokenSyntax::isBare)) {
      return String.join(" ", tokens);
    }
    StringJoiner array = new StringJoiner(",", "[", "]");
    tokens.forEach(token -> array.add(toJson(token)));
    return array.toString();
  }

  private static boolean isBare(String token) {
    return !token.isEmpty()
        && !token.startsWith("[")
        && token.chars().noneMatch(c -> c < ' ' || isSeparator(c));
  }

  private static boolean isSeparator(int c) {
    return c == ',' || Character.isWhitespace(c);
  }

  private static String toJson(String token) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < token.length(); i++) {
      char c = token.charAt(i);
      if (c < ' ') {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return json.append('"').toString();
  }

  private void readBareTokens() {
    for (int start = at; at <= text.length(); at++) {
      if (at == text.length() || isSeparator(text.charAt(at))) {
        if (at > start) {
          tokens.add(text.substring(start, at));
        }
        start = at + 1;
      }
    }
  }

  private void readArray() {
    if (!accept(']')) {
      do {
        tokens.add(readString());
      } while (accept(','));
      require(accept(']'), "a comma or a closing bracket");
    }
    require(text.substring(at).isBlank(), "nothing more");
  }

  private String readString() {
    require(accept('"'), "a string in double quotes");
    StringBuilder token = new StringBuilder();
    while (true) {
      require(at < text.length() && text.charAt(at) >= ' ', "a closing quote");
      char c = text.charAt(at++);
      if (c == '"') {
        return token.toString();
      }
      token.append(c == '\\' ? readEscape() : c);
    }
  }

  private char readEscape() {
    if (text.startsWith("u", at)) {
      require(at + 5 <= text.length(), "four hex digits");
      at += 5;
      return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }
    int escape = at < text.length() ? ESCAPES.indexOf(text.charAt(at)) : -1;
    require(escape >= 0, "an escape");
    at++;
    return ESCAPED.charAt(escape);
  }

  /** Skips white space, and then the given character if it comes next. */
  private boolean accept(char wanted) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean condition, String expected) {
    if (!condition) {
      throw new IllegalArgumentException(
          "expected " + expected + " at index " + at + " of the JSON array");
    }
  }
}
