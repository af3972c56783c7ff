package org.lucenemetric.cli.internal.output;

import java.util.Locale;

/** Keeps text from acting on whatever shows it. */
final class Escapes {
  private Escapes() {}

  /** Writes control codes, and the marks that reorder or break a line, as Java escapes. */
  static String visible(String text) {
    if (text.codePoints().noneMatch(Escapes::isUnsafe)) {
      return text;
    }
    var result = new StringBuilder();
    text.codePoints().forEach(c -> result.append(isUnsafe(c) ? escape(c) : Character.toString(c)));
    return result.toString();
  }

  /** Also doubles backslashes, so that a program can undo the escapes. */
  static String reversible(String text) {
    return visible(text.replace("\\", "\\\\"));
  }

  /** Makes text fit to stand between XML tags. */
  static String xml(String text) {
    return visible(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  static boolean isUnsafe(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E) // line and paragraph breaks, overrides of direction
        || (c >= 0x2066 && c <= 0x2069) // isolates of direction
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
        || c == 0xFFFE
        || c == 0xFFFF;
  }

  static String escape(int c) {
    return switch (c) {
      case '\t' -> "\\t";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      default -> String.format(Locale.ROOT, "\\u%04x", c);
    };
  }
}
