package org.lucenemetric.metric.internal.text.words;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Sketch;
import org.lucenemetric.metric.internal.Text;
import org.lucenemetric.metric.internal.text.Folding;
import org.lucenemetric.metric.internal.text.PairsWords;
import org.lucenemetric.metric.internal.text.TextMetric;

/**
 * The cheapest pairing of two texts' folded words, where a pair costs its edit distance and an
 * unpaired word its length: the setwise Levenshtein distance of Metwally and Huang.
 *
 * <p>A value is encoded as the number of bytes in its words, the words in UTF-8 with nothing
 * between them, the number of words, the number of bytes in each, and the whole text's NFC form in
 * UTF-8. Every number takes two bytes, little-endian.
 */
public final class WordsMetric extends TextMetric implements PairsWords {
  public static final WordsMetric INSTANCE = new WordsMetric();

  /** Pairing takes time in the cube of the number of words. */
  static final int MAX_WORDS = 64;

  private WordsMetric() {
    super("levenshtein:words", true);
  }

  @Override
  public byte[] encode(String value) {
    String normal = normalize(value);
    List<byte[]> words = Folding.foldedWords(normal).stream().map(w -> w.getBytes(UTF_8)).toList();
    if (words.size() > MAX_WORDS) {
      throw invalid(
          "a value may have at most "
              + MAX_WORDS
              + " words, but "
              + Text.quote(value)
              + " has "
              + words.size());
    }
    byte[] spelling = normal.getBytes(UTF_8);
    int compared = words.stream().mapToInt(word -> word.length).sum();
    int size = Short.BYTES * (2 + words.size()) + compared + spelling.length;
    checkSize(size);
    ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) compared);
    words.forEach(out::put);
    out.putShort((short) words.size());
    words.forEach(word -> out.putShort((short) word.length));
    return out.put(spelling).array();
  }

  @Override
  public String decode(byte[] bytes, int offset, int length) {
    int countAt = countOffset(bytes, offset);
    int start = countAt + Short.BYTES * (1 + Bytes.unsignedShortAt(bytes, countAt));
    return new String(bytes, start, offset + length - start, UTF_8);
  }

  /** Returns where, in an encoded value, the number of words stands. */
  static int countOffset(byte[] bytes, int offset) {
    return offset + Short.BYTES + Bytes.unsignedShortAt(bytes, offset);
  }

  /** Returns the code points of each word of an encoded value. */
  static int[][] words(byte[] bytes, int offset) {
    int countAt = countOffset(bytes, offset);
    int[][] words = new int[Bytes.unsignedShortAt(bytes, countAt)][];
    int at = offset + Short.BYTES;
    for (int i = 0; i < words.length; i++) {
      int length = Bytes.unsignedShortAt(bytes, countAt + Short.BYTES * (1 + i));
      words[i] = Bytes.codePoints(bytes, at, length);
      at += length;
    }
    return words;
  }

  @Override
  public int[] wordLengths(byte[] value) {
    return Arrays.stream(words(value, 0)).mapToInt(word -> word.length).toArray();
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    return new WordsKernel(words(bytes, offset));
  }

  /**
   * Unpaired words cost their length on top of the pairs, so a distance can exceed the longer
   * length. It cannot exceed the sum of the two.
   */
  @Override
  protected int maxDistance(int letters, int otherLetters) {
    return letters + otherLetters;
  }

  @Override
  protected Sketch sketch() {
    return new LetterPairs();
  }
}
