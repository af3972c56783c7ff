package org.lucenemetric.sprawl.internal.store.scratch;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** The first document of each value. Few builds ask, so it is worked out on first use. */
public final class FirstDocs implements Closeable {
  private final Scratch scratch;
  private final @Nullable IOSupplier<SortedSetDocValues> source;
  private final Spool spool;
  private @Nullable RandomAccessInput docs;

  /** Takes the doc values, and reads nothing yet. With none, each ord is its own document. */
  public FirstDocs(Scratch scratch, @Nullable IOSupplier<SortedSetDocValues> source) {
    this.scratch = scratch;
    this.source = source;
    this.spool = scratch.newSpool();
  }

  /** Returns the least document that has the value with the given ord; or 0, if none has. */
  public int of(int ord) throws IOException {
    if (source == null) {
      return ord;
    } else if (docs == null) {
      docs = invert(source.get());
    }
    return docs.readInt((long) ord * Integer.BYTES);
  }

  private RandomAccessInput invert(SortedSetDocValues values) throws IOException {
    try (EntrySorter sorter = new EntrySorter(scratch, Math.toIntExact(values.getValueCount()))) {
      while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        for (int left = values.docValueCount(); left > 0; left--) {
          sorter.add((int) values.nextOrd(), values.docID());
        }
      }
      sorter.drain(
          (count, docsOfOrd) -> {
            spool.writeInt(count == 0 ? 0 : (int) docsOfOrd.next());
            for (int later = 1; later < count; later++) {
              docsOfOrd.next();
            }
          });
    }
    return spool.read().randomAccessSlice(0, spool.length());
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
