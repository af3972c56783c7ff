package org.lucenemetric.metric.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;

/** Reads the numbers that size an allocation or a loop, without trusting the file. */
public final class Checked {
  private Checked() {}

  /** Reads a variable-length int that must lie in a range, both ends included. */
  public static int readBetween(DataInput in, String what, int min, int max) throws IOException {
    int value = in.readVInt();
    if (value < min || value > max) {
      throw new CorruptIndexException(
          "the " + what + " must be from " + min + " to " + max + ", but is " + value, in);
    }
    return value;
  }

  /** As {@link DataInput#readString}, but allocates no more than the input has left. */
  public static String readString(IndexInput in, String what) throws IOException {
    int left = (int) Math.min(Integer.MAX_VALUE, in.length() - in.getFilePointer());
    byte[] bytes = new byte[readBetween(in, "length of the " + what, 0, left)];
    in.readBytes(bytes, 0, bytes.length);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
