package org.lucenemetric.metric.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IOUtils;

/**
 * Replaces code points by a fixed table. The JDK's own tables grow with each Unicode version, which
 * would change the distances in an existing index.
 */
public final class Folding {
  private final Map<Integer, String> replacements = new HashMap<>();

  /** The replacements of ASCII letters, which are the commonest, so that they need no hashing. */
  private final String[] ascii = new String[128];

  // Each table is loaded when it is first used.
  private static final class CaseAndAccents {
    static final Folding TABLE = new Folding("folding.txt");
  }

  private static final class Words {
    static final Folding TABLE = new Folding("words.txt");
  }

  private Folding(String resource) {
    try (InputStream in =
        IOUtils.requireResourceNonNull(Folding.class.getResourceAsStream(resource), resource)) {
      new String(in.readAllBytes(), US_ASCII)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .forEach(this::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The files do not list the ASCII capitals, so put those in lower case here.
    Arrays.setAll(
        ascii, c -> replacements.getOrDefault(c, Character.toString(Character.toLowerCase(c))));
  }

  /** Removes case and accents from text that is in NFC. */
  static String fold(String text) {
    return CaseAndAccents.TABLE.apply(text);
  }

  /** Folds text that is in NFC, and returns its words. None is empty. */
  public static List<String> foldedWords(String text) {
    String spaced = Words.TABLE.apply(fold(text));
    return Arrays.stream(spaced.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
  }

  private String apply(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int letter = text.codePointAt(i);
      i += Character.charCount(letter);
      String replacement = letter < ascii.length ? ascii[letter] : replacements.get(letter);
      if (replacement == null) {
        folded.appendCodePoint(letter);
      } else {
        folded.append(replacement);
      }
    }
    return folded.toString();
  }

  private void add(String line) {
    int arrow = line.indexOf('<');
    int[] target = codePoints(line.substring(0, arrow).strip());
    String replacement = new String(target, 0, target.length);
    for (int source : codePoints(line.substring(arrow + 1).strip())) {
      replacements.put(source, replacement);
    }
  }

  private static int[] codePoints(String hex) {
    String[] parts = hex.split(" ", -1);
    int[] codePoints = new int[hex.isEmpty() ? 0 : parts.length];
    for (int i = 0; i < codePoints.length; i++) {
      codePoints[i] = Integer.parseInt(parts[i], 16);
    }
    return codePoints;
  }
}
