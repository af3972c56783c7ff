package org.lucenemetric.codec.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/**
 * The sprawl over the terms of a text field in one segment. Where a search of a metric field
 * reports documents, a search of this reports the points themselves. Thread-safe.
 */
public final class TermSprawl {
  /** The metric. No way to count edits that a fuzzy query offers gives a smaller distance. */
  public static final EncodedMetric METRIC = EncodedMetric.of(Metrics.damerau());

  /** The least code point that needs a sequence of 0, 1, 2, 3 or 4 bytes. */
  private static final int[] LEAST_CODE_POINT = {0, 0, 0x80, 0x800, 0x10000};

  private final SprawlMeta meta;
  private final IndexInput data;

  /** Opens the sprawl in a file that the caller keeps open. */
  public TermSprawl(SprawlMeta meta, IndexInput data) {
    this.meta = meta;
    this.data = data;
  }

  /**
   * Returns whether a term is UTF-8, and so has a place in the sprawl. As in Lucene's automata, a
   * surrogate counts as a code point.
   */
  public static boolean isText(BytesRef term) {
    int end = term.offset + term.length;
    for (int at = term.offset; at < end; ) {
      if (term.bytes[at] >= 0) {
        at++;
        continue;
      }
      int length = Bytes.sequenceLength(term.bytes[at]);
      if (length < 2 || length > 4 || at + length > end) {
        return false;
      }
      for (int i = 1; i < length; i++) {
        if ((term.bytes[at + i] & 0xC0) != 0x80) {
          return false;
        }
      }
      int codePoint = Bytes.codePointAt(term.bytes, at);
      if (codePoint < LEAST_CODE_POINT[length] || codePoint > Character.MAX_CODE_POINT) {
        return false;
      }
      at += length;
    }
    return true;
  }

  /** Returns the sprawl, whose documents are its points. */
  public Sprawl sprawl() {
    return new Sprawl(meta, data);
  }

  /** Returns the terms of some points, in the order of a term dictionary. */
  public BytesRefIterator terms(DocIdSetIterator points) throws IOException {
    ValueArray.Reader values = meta.points().values().open(data.clone());
    List<BytesRef> terms = new ArrayList<>();
    while (points.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      terms.add(BytesRef.deepCopyOf(values.get(points.docID())));
    }
    Collections.sort(terms);
    Iterator<BytesRef> sorted = terms.iterator();
    return () -> sorted.hasNext() ? sorted.next() : null;
  }
}
