package org.lucenemetric.bench.data;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** Makes values, and near copies of them: a wholly random query would have no hits to check. */
public final class RandomValues {
  private static final int VOCABULARY = 100_000;
  private static final int FAMILIES = 2_000;

  private RandomValues() {}

  /** Returns a code whose bits are all independent. */
  public static byte[] bits(Random random, int count) {
    byte[] code = new byte[count / 8];
    random.nextBytes(code);
    return code;
  }

  static byte[] flipped(Random random, byte[] code, int mostFlips) {
    byte[] near = code.clone();
    for (int flips = random.nextInt(mostFlips + 1); flips > 0; flips--) {
      near[random.nextInt(near.length)] ^= (byte) (1 << random.nextInt(8));
    }
    return near;
  }

  /** Returns a fingerprint that has most features of its family, and some bits far more often. */
  static byte[] fingerprint(Random random, int bits, int features) {
    SplittableRandom family = new SplittableRandom(random.nextInt(FAMILIES));
    double likeness = 0.6 + 0.4 * random.nextDouble();
    byte[] print = new byte[(bits + 7) / 8];
    for (int left = features / 2 + family.nextInt(features); left > 0; left--) {
      double inherited = family.nextDouble();
      double feature = random.nextDouble() < likeness ? inherited : random.nextDouble();
      int bit = (int) (bits * feature * feature);
      print[bit / 8] |= (byte) (0x80 >> bit % 8);
    }
    return print;
  }

  /** Returns a vector whose components are independent, from 0 to 1. */
  public static float[] uniform(Random random, int dimensions) {
    float[] vector = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      vector[i] = random.nextFloat();
    }
    return vector;
  }

  /** Returns a text whose letters are independent. */
  public static String text(Random random, String letters, int length) {
    char[] text = new char[length];
    for (int i = 0; i < length; i++) {
      text[i] = letters.charAt(random.nextInt(letters.length()));
    }
    return new String(text);
  }

  static String edited(Random random, String text, String letters, int mostEdits) {
    StringBuilder near = new StringBuilder(text);
    for (int edits = random.nextInt(mostEdits + 1); edits > 0 && !near.isEmpty(); edits--) {
      int at = random.nextInt(near.length());
      switch (random.nextInt(3)) {
        case 0 -> near.deleteCharAt(at);
        case 1 -> near.insert(at, text(random, letters, 1));
        default -> near.replace(at, at + 1, text(random, letters, 1));
      }
    }
    return near.toString();
  }

  static String misread(Random random, String text, String letters, int mostErrors) {
    char[] near = text.toCharArray();
    for (int errors = random.nextInt(mostErrors + 1); errors > 0; errors--) {
      near[random.nextInt(near.length)] = letters.charAt(random.nextInt(letters.length()));
    }
    return new String(near);
  }

  /** Returns tokens drawn by Zipf's law, so that a few are very common. */
  static Set<String> tokens(Random random, int count) {
    return filled(random, new HashSet<>(), count);
  }

  /** Replaces about a fifth of the tokens. */
  static Set<String> changed(Random random, Set<String> tokens) {
    Set<String> kept = new TreeSet<>(tokens);
    kept.removeIf(token -> random.nextInt(5) == 0);
    return filled(random, kept, tokens.size());
  }

  private static Set<String> filled(Random random, Set<String> tokens, int count) {
    while (tokens.size() < count) {
      int rank = (int) Math.pow(VOCABULARY, random.nextDouble());
      tokens.add(Integer.toString(rank, Character.MAX_RADIX).intern());
    }
    return Set.copyOf(tokens);
  }
}
