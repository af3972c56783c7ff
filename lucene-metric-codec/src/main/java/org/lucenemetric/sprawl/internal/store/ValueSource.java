package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;

/** Encoded values by number, which are read a batch at a time. */
public interface ValueSource {
  /** Returns the length of the longest value, or a guess at it if that is not known. */
  int maxLength();

  /**
   * Copies the values of one or more points end to end into a buffer.
   *
   * @param ends receives where each value ends in the buffer
   * @return the buffer, or a larger one if it was too small
   */
  byte[] read(int[] points, int count, byte[] buffer, int[] ends) throws IOException;
}
