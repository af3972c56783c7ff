package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.store.scratch.EntrySorter;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;

/**
 * Where a file holds each point's documents.
 *
 * @param docs the documents of every point in turn, ascending within each
 * @param starts where each point's documents start and the last ends; null if each has just one
 */
public record Postings(PackedArray docs, @Nullable PackedArray starts) {

  /** Inverts the doc values, given a spool with an int for each ord: its point. */
  public static Postings write(
      IndexOutput data, Scratch scratch, SortedSetDocValues source, Spool pointOfOrd)
      throws IOException {
    int points = (int) (pointOfOrd.length() / Integer.BYTES);
    RandomAccessInput pointOf = pointOfOrd.read().randomAccessSlice(0, pointOfOrd.length());
    try (EntrySorter sorter = new EntrySorter(scratch, points);
        Spool starts = scratch.newSpool()) {
      int lastDoc = 0;
      while (source.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        lastDoc = source.docID();
        for (int left = source.docValueCount(); left > 0; left--) {
          sorter.add(pointOf.readInt(source.nextOrd() * Integer.BYTES), lastDoc);
        }
      }
      long size = sorter.size();
      long[] written = {0};
      boolean[] oneEach = {true};
      PackedArray docs =
          PackedArray.write(
              data,
              size,
              lastDoc,
              writer ->
                  sorter.drain(
                      (count, docsOfPoint) -> {
                        starts.writeLong(written[0]);
                        written[0] += count;
                        oneEach[0] &= count == 1;
                        for (int i = 0; i < count; i++) {
                          writer.add(docsOfPoint.next());
                        }
                      }));
      starts.writeLong(size);
      return new Postings(docs, oneEach[0] ? null : PackedArray.write(data, starts, size));
    }
  }

  /** Reads what {@link #writeMeta} wrote. */
  public static Postings readMeta(DataInput meta) throws IOException {
    return new Postings(
        PackedArray.readMeta(meta), meta.readByte() == 0 ? null : PackedArray.readMeta(meta));
  }

  /** Writes where the postings are. */
  public void writeMeta(DataOutput meta) throws IOException {
    docs.writeMeta(meta);
    meta.writeByte((byte) (starts == null ? 0 : 1));
    if (starts != null) {
      starts.writeMeta(meta);
    }
  }
}
