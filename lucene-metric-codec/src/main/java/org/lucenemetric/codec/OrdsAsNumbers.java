package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;

/** Each document's ords, as the numbers in which they are stored. */
final class OrdsAsNumbers extends SortedNumericDocValues {
  private final SortedSetDocValues values;

  OrdsAsNumbers(SortedSetDocValues values) {
    this.values = values;
  }

  @Override
  public long nextValue() throws IOException {
    return values.nextOrd();
  }

  @Override
  public int docValueCount() {
    return values.docValueCount();
  }

  @Override
  public int docID() {
    return values.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    return values.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    return values.advance(target);
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    return values.advanceExact(target);
  }

  @Override
  public long cost() {
    return values.cost();
  }
}
