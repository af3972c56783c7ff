package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.store.scratch.PairSorter;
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
    try (PairSorter sorter = new PairSorter(scratch);
        Spool sorted = scratch.newSpool()) {
      int lastDoc = 0;
      while (source.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        lastDoc = source.docID();
        for (int left = source.docValueCount(); left > 0; left--) {
          sorter.add(pointOf.readInt(source.nextOrd() * Integer.BYTES), lastDoc);
        }
      }
      long size = sorter.size();
      boolean[] oneEach = {size == points};
      PackedArray docs =
          PackedArray.write(
              data,
              size,
              lastDoc,
              writer ->
                  sorter.drain(
                      (point, doc) -> {
                        oneEach[0] &= point == sorted.length() / Integer.BYTES;
                        sorted.writeInt(point);
                        writer.add(doc);
                      }));
      return new Postings(docs, oneEach[0] ? null : writeStarts(data, sorted.read(), size, points));
    }
  }

  private static PackedArray writeStarts(IndexOutput data, IndexInput sorted, long size, int points)
      throws IOException {
    return PackedArray.write(
        data,
        points + 1L,
        size,
        writer -> {
          int next = 0;
          for (long index = 0; index <= size; index++) {
            for (int point = index < size ? sorted.readInt() : points; next <= point; next++) {
              writer.add(index);
            }
          }
        });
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
