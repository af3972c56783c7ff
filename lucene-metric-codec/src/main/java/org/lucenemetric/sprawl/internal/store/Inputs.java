package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/** Views of a file. */
public final class Inputs {
  private Inputs() {}

  /**
   * Returns random access to all of an input that belongs to this thread; reads may move the
   * input's position. Most inputs offer it themselves, which spares every search making a slice.
   */
  public static RandomAccessInput randomAccess(IndexInput own) throws IOException {
    return own instanceof RandomAccessInput direct
        ? direct
        : own.randomAccessSlice(0, own.length());
  }
}
