package org.lucenemetric.codec;

import org.apache.lucene.codecs.DocValuesProducer;

/** Passes on the methods that differ between Lucene lines; Lucene 9 has none. */
abstract class DelegatingProducer extends DocValuesProducer {
  final DocValuesProducer delegate;

  DelegatingProducer(DocValuesProducer delegate) {
    this.delegate = delegate;
  }
}
