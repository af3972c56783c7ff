package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import java.lang.reflect.Array;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.ReadAdvice;
import org.apache.lucene.util.Version;

/** Tells the operating system how a file will be read. */
public final class DiskAdvice {
  private static final int FIRST_MINOR_WITH_HINTS = 3;

  private DiskAdvice() {}

  /**
   * Returns the context in which to open the data file: that of Lucene's own doc values, with which
   * the system reads ahead. The call for it differs between releases, so it is looked up.
   */
  public static IOContext forData(IOContext context) {
    try {
      if (Version.LATEST.minor < FIRST_MINOR_WITH_HINTS) {
        return (IOContext)
            IOContext.class
                .getMethod("withReadAdvice", ReadAdvice.class)
                .invoke(context, ReadAdvice.NORMAL);
      }
      Class<?> hint = Class.forName("org.apache.lucene.store.IOContext$FileOpenHint");
      Object hints = Array.newInstance(hint, 1);
      Array.set(
          hints,
          0,
          Class.forName("org.apache.lucene.store.FileTypeHint").getField("DATA").get(null));
      return (IOContext)
          IOContext.class.getMethod("withHints", hints.getClass()).invoke(context, hints);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Lucene " + Version.LATEST + " takes no known form of read advice", e);
    }
  }

  /** Starts loading bytes from the disk, and does not wait for them. */
  static void willNeed(IndexInput file, long position, int length) throws IOException {
    file.prefetch(position, length);
  }
}
