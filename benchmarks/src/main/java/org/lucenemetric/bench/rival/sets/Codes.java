package org.lucenemetric.bench.rival.sets;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Bit strings in one array of words, with a popcount loop written for each common width. */
final class Codes {
  private final int width;
  private final long[] words;

  Codes(List<byte[]> values) {
    int needed = (values.get(0).length + Long.BYTES - 1) / Long.BYTES;
    width = needed <= 4 ? needed : (needed + 3) / 4 * 4;
    words = new long[values.size() * width];
    for (int i = 0; i < values.size(); i++) {
      System.arraycopy(wordsOf(values.get(i)), 0, words, i * width, width);
    }
  }

  int size() {
    return words.length / width;
  }

  long[] wordsOf(byte[] value) {
    long[] code = new long[width];
    ByteBuffer.wrap(Arrays.copyOf(value, width * Long.BYTES)).asLongBuffer().get(code);
    return code;
  }

  /**
   * Returns the first code from the given one on that is within a Hamming radius, or the size if
   * there is none. These loops have no call in them, so the JIT unrolls them.
   */
  int nextWithin(int from, long[] query, int radius) {
    return switch (width) {
          case 1 -> next64(from, query[0], radius);
          case 2 -> next128(2 * from, query[0], query[1], radius);
          case 4 -> next256(4 * from, query, radius);
          default -> nextOfAnyWidth(width * from, query, radius);
        }
        / width;
  }

  private int next64(int from, long query, int radius) {
    for (int at = from; at < words.length; at++) {
      if (Long.bitCount(words[at] ^ query) <= radius) {
        return at;
      }
    }
    return words.length;
  }

  private int next128(int from, long first, long second, int radius) {
    for (int at = from; at < words.length - 1; at += 2) {
      if (Long.bitCount(words[at] ^ first) + Long.bitCount(words[at + 1] ^ second) <= radius) {
        return at;
      }
    }
    return words.length;
  }

  private int next256(int from, long[] query, int radius) {
    for (int at = from; at < words.length - 3; at += 4) {
      if (differing4(at, query, 0) <= radius) {
        return at;
      }
    }
    return words.length;
  }

  private int nextOfAnyWidth(int from, long[] query, int radius) {
    for (int at = from; at < words.length; at += width) {
      if (differing(at, query, radius) <= radius) {
        return at;
      }
    }
    return words.length;
  }

  int distance(int code, long[] query) {
    return differing(code * width, query, Integer.MAX_VALUE);
  }

  /** Stops as soon as the count passes the limit. */
  private int differing(int at, long[] query, int limit) {
    int count = 0;
    int word = 0;
    for (; word < width - 3 && count <= limit; word += 4) {
      count += differing4(at, query, word);
    }
    for (; word < width && count <= limit; word++) {
      count += Long.bitCount(words[at + word] ^ query[word]);
    }
    return count;
  }

  private int differing4(int at, long[] query, int word) {
    return Long.bitCount(words[at + word] ^ query[word])
        + Long.bitCount(words[at + word + 1] ^ query[word + 1])
        + Long.bitCount(words[at + word + 2] ^ query[word + 2])
        + Long.bitCount(words[at + word + 3] ^ query[word + 3]);
  }

  /**
   * Hands on each of some codes that shares enough bits with the query.
   *
   * @param found takes a code, and returns how many bits the next ones need
   */
  void forEachSharing(int from, int to, long[] query, int atFirst, IntUnaryOperator found) {
    // In a local, the array and its length need not be fetched again after each call of found.
    long[] all = words;
    int needed = atFirst;
    for (int code = from; code < to; code++) {
      int shared =
          switch (query.length) {
            case 3 -> shared3(all, 3 * code, query);
            case 16 -> shared16(all, 16 * code, query, 0);
            case 32 -> shared16(all, 32 * code, query, 0) + shared16(all, 32 * code, query, 16);
            default -> shared(code, query);
          };
      if (shared >= needed) {
        needed = found.applyAsInt(code);
      }
    }
  }

  /** Returns the number of bits that are set in both a code and the query. */
  int shared(int code, long[] query) {
    int count = 0;
    for (int word = 0; word < width; word++) {
      count += Long.bitCount(words[code * width + word] & query[word]);
    }
    return count;
  }

  private static int shared3(long[] words, int at, long[] query) {
    return Long.bitCount(words[at] & query[0])
        + Long.bitCount(words[at + 1] & query[1])
        + Long.bitCount(words[at + 2] & query[2]);
  }

  private static int shared16(long[] words, int at, long[] query, int word) {
    return shared4(words, at, query, word)
        + shared4(words, at, query, word + 4)
        + shared4(words, at, query, word + 8)
        + shared4(words, at, query, word + 12);
  }

  private static int shared4(long[] words, int at, long[] query, int word) {
    return Long.bitCount(words[at + word] & query[word])
        + Long.bitCount(words[at + word + 1] & query[word + 1])
        + Long.bitCount(words[at + word + 2] & query[word + 2])
        + Long.bitCount(words[at + word + 3] & query[word + 3]);
  }
}
