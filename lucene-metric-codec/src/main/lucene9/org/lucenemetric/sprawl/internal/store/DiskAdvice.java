package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Tells the operating system how a file will be read. Lucene 9 reads ahead by default. */
public final class DiskAdvice {
  private DiskAdvice() {}

  /** Returns the context in which to open the data file. */
  public static IOContext forData(IOContext context) {
    return context;
  }

  /** Does nothing, as Lucene 9 cannot ask for a page ahead of its use. */
  static void willNeed(IndexInput file, long position, int length) throws IOException {}
}
