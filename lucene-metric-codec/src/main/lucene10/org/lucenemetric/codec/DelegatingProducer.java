package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;

/** Passes on the methods that differ between Lucene lines. */
abstract class DelegatingProducer extends DocValuesProducer {
  final DocValuesProducer delegate;

  DelegatingProducer(DocValuesProducer delegate) {
    this.delegate = delegate;
  }

  @Override
  public DocValuesSkipper getSkipper(FieldInfo field) throws IOException {
    return delegate.getSkipper(field);
  }
}
