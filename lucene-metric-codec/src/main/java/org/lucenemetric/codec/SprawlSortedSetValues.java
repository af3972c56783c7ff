package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.codec.internal.SprawlSource;
import org.lucenemetric.sprawl.internal.Sprawl;

/** Sorted-set doc values whose bytes are the points of a sprawl. */
final class SprawlSortedSetValues extends SortedSetDocValues implements SprawlSource {
  /** What Lucene 9 expects after a document's last ord. */
  private static final long END_OF_ORDS = -1;

  private final SortedNumericDocValues ords;
  private final Dictionary dictionary;
  private int ordsRead;

  SprawlSortedSetValues(SortedNumericDocValues ords, Dictionary dictionary) {
    this.ords = ords;
    this.dictionary = dictionary;
  }

  @Override
  public long nextOrd() throws IOException {
    return ordsRead++ < ords.docValueCount() ? ords.nextValue() : END_OF_ORDS;
  }

  @Override
  public int docValueCount() {
    return ords.docValueCount();
  }

  @Override
  public BytesRef lookupOrd(long ord) throws IOException {
    return dictionary.lookup(ord);
  }

  @Override
  public long getValueCount() {
    return entry().points().size();
  }

  @Override
  public FieldEntry entry() {
    return dictionary.entry();
  }

  @Override
  public @Nullable Sprawl sprawl() {
    return dictionary.sprawl();
  }

  @Override
  public int docID() {
    return ords.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    ordsRead = 0;
    return ords.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    ordsRead = 0;
    return ords.advance(target);
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    ordsRead = 0;
    return ords.advanceExact(target);
  }

  @Override
  public long cost() {
    return ords.cost();
  }
}
