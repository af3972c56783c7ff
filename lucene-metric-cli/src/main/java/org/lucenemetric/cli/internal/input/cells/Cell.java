package org.lucenemetric.cli.internal.input.cells;

import java.text.Normalizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a row has in one column.
 *
 * @param text the whole cell; a list is written as JSON
 * @param items the elements of a list, or else just the text
 * @param shape whether it is a list, and of what
 * @param numbers a vector from a file of vectors, which then has no text
 */
@SuppressWarnings("ArrayRecordComponent") // Cells are not compared, and a list would box.
public record Cell(String text, List<String> items, Shape shape, double @Nullable [] numbers) {

  /** Only JSON has lists. */
  public enum Shape {
    TEXT,
    LIST,
    LIST_OF_LISTS
  }

  /** Creates a cell of plain text. */
  public Cell(String text) {
    this(text, List.of(text), Shape.TEXT, null);
  }

  /** Creates a cell that holds a vector. */
  public Cell(double[] numbers) {
    this("", List.of(), Shape.LIST, numbers);
  }

  /** Returns a cell of plain text, which is empty for the {@code \N} of a database's dump. */
  public static Cell ofDump(String text) {
    return new Cell(text.equals("\\N") ? "" : text);
  }

  /** Returns the items of a list, given its {@link #text}; or none if that is no list. */
  public static List<String> itemsOf(String text) {
    try {
      return PrintedList.members(text).orElse(List.of());
    } catch (IllegalArgumentException hasAnEllipsis) {
      return List.of();
    }
  }

  /** Returns the count of characters or numbers. */
  public int length() {
    return numbers == null ? text.length() : numbers.length;
  }

  boolean isEmpty() {
    return length() == 0;
  }

  /** Drops the spaces around a text and composes its accents, so that equal texts are equal. */
  public static String clean(String text) {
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
