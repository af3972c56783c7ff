package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.table.Workspace;

/** Reads rows of a few words each, and counts the bits in which they differ from a query. */
final class WordRows {
  /**
   * The words copied at a time. With so few, the processor fetches the next chunk from memory while
   * this one is counted.
   */
  private static final int CHUNK = 256;

  /** In a file that the caches can hold there is less to wait for, and fewer copies are quicker. */
  private static final int CACHED_CHUNK = 1024;

  /** A block keeps 1 MB of rows, which is more than its searches read in one turn. */
  private static final int SHARED_CHUNKS = 128;

  /** Takes a row that is close enough. Its words start at {@code words[at]}. */
  interface Sink {
    void accept(int row, long[] words, int at);
  }

  private final long[] query;
  private Chunks chunks;

  /** The chunk that is being counted. */
  private long[] words = {};

  WordRows(long[] query, long fileBytes) {
    this.query = query;
    this.chunks = new Chunks(1, fileBytes > Costs.CACHED_BYTES ? CHUNK : CACHED_CHUNK);
  }

  /** From now on, copies a row only if no other search of the block just has. */
  void share(Workspace workspace) {
    chunks = workspace.get(Chunks.class, () -> new Chunks(SHARED_CHUNKS, CACHED_CHUNK));
  }

  /** Reads the next so many rows, and passes on those that differ in at most so many bits. */
  void read(IndexInput in, int count, int most, Sink sink) throws IOException {
    long start = in.getFilePointer();
    int rowsEach = Math.max(1, chunks.length / query.length);
    for (int first = 0; most >= 0 && first < count; first += rowsEach) {
      int end = Math.min(rowsEach, count - first) * query.length;
      words = chunks.read(in, start + (long) first * query.length * Long.BYTES, end);
      for (int at = next(0, end, most); at < end; at = next(at + query.length, end, most)) {
        sink.accept(first + at / query.length, words, at);
      }
    }
  }

  /** Returns the number of bits in which a row that was passed on differs. */
  int differing(int at) {
    int differing = 0;
    int word = 0;
    for (; word + 4 <= query.length; word += 4) {
      differing += differingInFour(at, word);
    }
    for (; word < query.length; word++) {
      differing += Long.bitCount(words[at + word] ^ query[word]);
    }
    return differing;
  }

  /**
   * Finds the next row that is close enough. The JIT unrolls a loop of fixed stride with no call.
   */
  private int next(int from, int end, int most) {
    return switch (query.length) {
      case 1 -> nextOfOneWord(from, end, most);
      case 2 -> nextOfTwoWords(from, end, most);
      case 4 -> nextOfFourWords(from, end, most);
      case 8 -> nextOfEightWords(from, end, most);
      case 16 -> nextOfSixteenWords(from, end, most);
      default -> nextOfAnyWords(from, end, most);
    };
  }

  private int nextOfOneWord(int from, int end, int most) {
    long q = query[0];
    for (int at = from; at < end; at++) {
      if (Long.bitCount(words[at] ^ q) <= most) {
        return at;
      }
    }
    return end;
  }

  private int nextOfTwoWords(int from, int end, int most) {
    for (int at = from; at < end; at += 2) {
      if (differingInTwo(at, 0) <= most) {
        return at;
      }
    }
    return end;
  }

  private int nextOfFourWords(int from, int end, int most) {
    for (int at = from; at < end; at += 4) {
      if (differingInFour(at, 0) <= most) {
        return at;
      }
    }
    return end;
  }

  private int nextOfEightWords(int from, int end, int most) {
    for (int at = from; at < end; at += 8) {
      if (differingInEight(at, 0) <= most) {
        return at;
      }
    }
    return end;
  }

  private int nextOfSixteenWords(int from, int end, int most) {
    for (int at = from; at < end; at += 16) {
      if (differingInEight(at, 0) + differingInEight(at, 8) <= most) {
        return at;
      }
    }
    return end;
  }

  private int nextOfAnyWords(int from, int end, int most) {
    for (int at = from; at < end; at += query.length) {
      if (differing(at) <= most) {
        return at;
      }
    }
    return end;
  }

  private int differingInTwo(int at, int word) {
    return Long.bitCount(words[at + word] ^ query[word])
        + Long.bitCount(words[at + word + 1] ^ query[word + 1]);
  }

  private int differingInFour(int at, int word) {
    return differingInTwo(at, word) + differingInTwo(at, word + 2);
  }

  private int differingInEight(int at, int word) {
    return differingInFour(at, word) + differingInFour(at, word + 4);
  }
}
