package org.lucenemetric.bench.rival;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;

/** Spells texts with one byte a code point, the most compact form that a scan can have. */
final class Alphabet {
  static final int SIZE = 256;

  // Code 0 stands for every letter that no indexed text has, so it matches nothing.
  private final byte[] codes;

  Alphabet(List<String> texts) {
    BitSet letters = new BitSet();
    texts.forEach(text -> normalize(text).codePoints().forEach(letters::set));
    if (letters.cardinality() >= SIZE) {
      throw new IllegalArgumentException(
          "the scan takes up to 255 distinct letters, but the texts have " + letters.cardinality());
    }
    codes = new byte[letters.length()];
    int code = 0;
    for (int letter : letters.stream().toArray()) {
      codes[letter] = (byte) ++code;
    }
  }

  byte[] spell(String text) {
    String normal = normalize(text);
    byte[] spelt = new byte[normal.codePointCount(0, normal.length())];
    for (int i = 0, at = 0; i < spelt.length; i++) {
      int letter = normal.codePointAt(at);
      spelt[i] = letter < codes.length ? codes[letter] : 0;
      at += Character.charCount(letter);
    }
    return spelt;
  }

  private static String normalize(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
