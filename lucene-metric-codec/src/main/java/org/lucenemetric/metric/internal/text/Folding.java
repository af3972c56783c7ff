package org.lucenemetric.metric.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.IOUtils;

/**
 * Removes case and accents by a fixed table. The JDK's own tables grow with each Unicode version,
 * which would change the distances in an existing index.
 */
final class Folding {
  private static final String TABLE = "folding.txt";

  private Folding() {}

  /** Folds text that is in NFC. */
  static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int letter = text.codePointAt(i);
      i += Character.charCount(letter);
      if (letter < 0x80) {
        folded.append((char) (letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter));
      } else {
        String replacement = Table.REPLACEMENTS.get(letter);
        if (replacement == null) {
          folded.appendCodePoint(letter);
        } else {
          folded.append(replacement);
        }
      }
    }
    return folded.toString();
  }

  /** Loaded at the first letter outside ASCII. */
  private static final class Table {
    static final Map<Integer, String> REPLACEMENTS = load();

    private static Map<Integer, String> load() {
      Map<Integer, String> replacements = new HashMap<>();
      try (InputStream in =
          IOUtils.requireResourceNonNull(Folding.class.getResourceAsStream(TABLE), TABLE)) {
        new String(in.readAllBytes(), US_ASCII)
            .lines()
            .filter(line -> !line.startsWith("#"))
            .forEach(line -> add(line, replacements));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return replacements;
    }

    private static void add(String line, Map<Integer, String> replacements) {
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
}
