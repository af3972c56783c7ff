package org.lucenemetric.bench.rival;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;

/**
 * Finds the k nearest documents that pass a filter by reading their binary doc values, with the
 * quickest kernel at hand.
 *
 * @param <T> the type of the values
 */
public final class DocValuesScan<T> {
  private static final String FIELD = "flat";

  /** With vector instructions, Lucene's whole sum is quicker than a plain one that stops early. */
  private static final boolean VECTORISED = Version.LATEST.major > 9;

  private final Function<T, byte[]> encoder;
  private final Function<T, Measure> measures;

  private interface Measure {
    void offer(int doc, BytesRef value, Nearest nearest);
  }

  private DocValuesScan(Function<T, byte[]> encoder, Function<T, Measure> measures) {
    this.encoder = encoder;
    this.measures = measures;
  }

  /** Returns the scan by edit distance over the given texts. */
  public static DocValuesScan<String> ofTexts(List<String> texts) {
    Alphabet alphabet = new Alphabet(texts);
    return new DocValuesScan<>(
        alphabet::spell,
        query -> {
          EditPattern pattern = new EditPattern(alphabet.spell(query));
          return (doc, value, nearest) -> {
            int limit = nearest.wholeLimit();
            nearest.offer(
                doc, (float) pattern.distance(value.bytes, value.offset, value.length, limit));
          };
        });
  }

  /** Returns the scan by Euclidean distance. */
  public static DocValuesScan<float[]> ofVectors() {
    return new DocValuesScan<>(
        vector -> {
          byte[] bytes = new byte[vector.length * Float.BYTES];
          ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(vector);
          return bytes;
        },
        query -> {
          float[] vector = new float[query.length];
          return (doc, value, nearest) -> {
            ByteBuffer.wrap(value.bytes, value.offset, value.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(vector);
            nearest.offer(
                doc,
                VECTORISED
                    ? Norm.L2.whole(query, vector)
                    : Norm.L2.below(query, vector, nearest.limit()));
          };
        });
  }

  /** Returns the field that holds a value for this scan. */
  public IndexableField field(T value) {
    return new BinaryDocValuesField(FIELD, new BytesRef(encoder.apply(value)));
  }

  /** Returns the k nearest that pass, from an index without deletions. */
  public int[] nearest(IndexSearcher searcher, T query, int k, Query filter) throws IOException {
    Measure measure = measures.apply(query);
    Nearest nearest = new Nearest(k);
    Weight weight =
        searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      Scorer scorer = weight.scorer(leaf);
      DocIdSetIterator passing = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      BinaryDocValues values = DocValues.getBinary(leaf.reader(), FIELD);
      for (int doc = passing.nextDoc();
          doc != DocIdSetIterator.NO_MORE_DOCS;
          doc = passing.nextDoc()) {
        if (values.advanceExact(doc)) {
          measure.offer(leaf.docBase + doc, values.binaryValue(), nearest);
        }
      }
    }
    return nearest.docs();
  }
}
