package org.lucenemetric.metric.internal.bits;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.Signature;

/** The number of bits in which two codes differ. */
public final class HammingMetric extends BitsMetric {
  /** Ends a message to someone who may want the Hamming distance between strings. */
  public static final String FOR_LETTERS =
      "; to count the positions at which letters differ, use the metric 'mismatches'";

  /**
   * The kernel compares with the limit once for this many longs, as a test after each would cost
   * more than it saves.
   */
  private static final int STRIDE = 16;

  /** Creates the metric for codes of so many bits. */
  public HammingMetric(int bits) {
    super("hamming", bits);
  }

  @Override
  protected byte[] read(String text) {
    try {
      return super.read(text);
    } catch (IllegalArgumentException e) {
      boolean hasLetters =
          text.chars().anyMatch(c -> Character.isLetter(c) && !HexFormat.isHexDigit(c));
      throw hasLetters && !text.strip().startsWith("0x")
          ? new IllegalArgumentException(e.getMessage() + FOR_LETTERS, e)
          : e;
    }
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    long[] words = wholeWords(bytes, offset);
    if (width == Long.BYTES) {
      long code = words[0];
      return (to, at, size, limit) -> Long.bitCount(code ^ Bytes.longAt(to, at));
    }
    long tail = tail(bytes, offset);
    return (to, at, size, limit) -> {
      int differing = Long.bitCount(tail ^ tail(to, at));
      for (int start = 0; start < words.length && differing <= limit; start += STRIDE) {
        int end = Math.min(words.length, start + STRIDE);
        for (int i = start; i < end; i++) {
          differing += Long.bitCount(words[i] ^ Bytes.longAt(to, at + i * Long.BYTES));
        }
      }
      return differing;
    };
  }

  @Override
  public Signature.Family signatures() {
    return new Code();
  }

  @Override
  public Keys.Family keys() {
    return new BlockKeys.Fitter(width * Byte.SIZE);
  }

  /** The code itself, folded if it has more than 512 bits. It has no parameters and no size. */
  private final class Code implements Signature, Signature.Family {
    private final int bits = width * Byte.SIZE;
    private final int words = Signature.wordsFor(bits);

    @Override
    public Signature fit(List<byte[]> sample) {
      return this;
    }

    @Override
    public Signature read(DataInput in) throws IOException {
      Checked.readBetween(in, "word count", words, words);
      return this;
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeVInt(words);
    }

    @Override
    public int words() {
      return words;
    }

    @Override
    public int sign(byte[] bytes, int offset, int length, long[] row, int at) {
      fold(bytes, offset, row, at, words);
      return 0;
    }

    @Override
    public int codeWords() {
      return bits % Long.SIZE == 0 ? bits / Long.SIZE : 0;
    }

    @Override
    public double minDistance(int missing, int extra, int querySize, int minSize, int maxSize) {
      return missing + extra;
    }

    @Override
    public double maxDistance(int differing, int querySize, int minSize, int maxSize) {
      return bits <= words * Long.SIZE ? differing : bits;
    }

    @Override
    public int maxDiffering(double limit, int querySize, int minSize, int maxSize) {
      return limit < 0 ? -1 : Math.min((int) limit, words * Long.SIZE);
    }
  }
}
