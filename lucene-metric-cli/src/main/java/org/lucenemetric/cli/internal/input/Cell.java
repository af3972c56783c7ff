package org.lucenemetric.cli.internal.input;

import java.text.Normalizer;
import java.util.List;

/**
 * What a row has in one column.
 *
 * @param text the whole cell; a list is written as JSON
 * @param items the elements of a list, or else just the text
 * @param shape whether it is a list, and of what
 */
public record Cell(String text, List<String> items, Shape shape) {

  /** Only JSON has lists. */
  public enum Shape {
    TEXT,
    LIST,
    LIST_OF_LISTS
  }

  Cell(String text) {
    this(text, List.of(text), Shape.TEXT);
  }

  /** Drops the spaces around a text and composes its accents, so that equal texts are equal. */
  static String clean(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return Normalizer.normalize(text.substring(start, end), Normalizer.Form.NFC);
  }

  /** Byte-order marks count, as joining files leaves them at the starts of lines. */
  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
  }
}
