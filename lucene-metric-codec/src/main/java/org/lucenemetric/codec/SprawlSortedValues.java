package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.codec.internal.SprawlSource;
import org.lucenemetric.sprawl.internal.Sprawl;

/** Sorted doc values whose bytes are the points of a sprawl. */
final class SprawlSortedValues extends SortedDocValues implements SprawlSource {
  private final SortedNumericDocValues ords;
  private final Dictionary dictionary;
  private int ordDoc = -1;
  private int ord;

  SprawlSortedValues(SortedNumericDocValues ords, Dictionary dictionary) {
    this.ords = ords;
    this.dictionary = dictionary;
  }

  @Override
  public int ordValue() throws IOException {
    if (ordDoc != ords.docID()) {
      ordDoc = ords.docID();
      ord = (int) ords.nextValue();
    }
    return ord;
  }

  @Override
  public BytesRef lookupOrd(int ord) throws IOException {
    return dictionary.lookup(ord);
  }

  @Override
  public int getValueCount() {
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
    return ords.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    return ords.advance(target);
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    return ords.advanceExact(target);
  }

  @Override
  public long cost() {
    return ords.cost();
  }
}
