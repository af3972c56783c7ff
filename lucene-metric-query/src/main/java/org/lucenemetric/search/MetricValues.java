package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.codec.internal.TermSprawl;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.knn.KnnOptions;
import org.lucenemetric.search.internal.terms.NearestTerms;
import org.lucenemetric.search.internal.terms.NearestValues;
import org.lucenemetric.search.internal.terms.Tally;

/**
 * Gives a field's values, where a query gives its documents.
 *
 * <pre>{@code
 * List<String> aliases = MetricValues.of(reader, "name", edits, hit.doc);
 * String matched = MetricValues.nearestOf(reader, "name", edits, hit.doc, "Sea Thistel");
 * var didYouMean = MetricValues.nearest(searcher, new Term("title", "lanturn"), 5);
 * }</pre>
 *
 * <p>Every method works under any codec, and throws {@link IllegalArgumentException} if the field
 * was written with another metric.
 */
public final class MetricValues {
  /**
   * A distinct value that is near to what was sought.
   *
   * @param value the value as it is stored
   * @param distance its distance; in a text field, the number of edits
   * @param docCount the number of live documents that have it and pass the filter; at least 1
   */
  public record Match<T>(T value, double distance, int docCount) {}

  private MetricValues() {}

  /**
   * Returns the values that a document has in a metric field, as the metric stored them: text in
   * NFC, for example. Each comes once, in the order of its stored bytes.
   *
   * @param reader a whole index or one segment
   * @param doc the document's number in that reader
   * @throws IndexOutOfBoundsException if the reader has no such document
   */
  public static <T> List<T> of(IndexReader reader, String field, Metric<T> metric, int doc)
      throws IOException {
    Objects.checkIndex(doc, reader.maxDoc());
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    SegmentField segment = SegmentField.open(leaf.reader(), field, metric.name());
    if (segment == null) {
      return List.of();
    }
    SortedSetDocValues ords = segment.docValues();
    if (!ords.advanceExact(doc - leaf.docBase)) {
      return List.of();
    }
    List<T> values = new ArrayList<>();
    for (int left = ords.docValueCount(); left > 0; left--) {
      values.add(FieldEncoding.decode(metric, ords.lookupOrd(ords.nextOrd())));
    }
    return List.copyOf(values);
  }

  /**
   * Returns the one of a document's values that is nearest to a given value, and so made it a hit;
   * or null if it has none. Of equally near values, it is the first that {@link #of} gives.
   *
   * @throws IllegalArgumentException if the given value is not valid
   */
  public static <T> @Nullable T nearestOf(
      IndexReader reader, String field, Metric<T> metric, int doc, T value) throws IOException {
    FieldEncoding.encodeUntagged(metric, value); // refuses what a query would refuse
    T nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (T candidate : of(reader, field, metric, doc)) {
      double distance = metric.distance(value, candidate, least);
      if (nearest == null || distance < least) {
        nearest = candidate;
        least = distance;
      }
    }
    return nearest;
  }

  /** Returns the k terms of a text field that are nearest to a word, however far they are. */
  public static List<Match<String>> nearest(IndexSearcher searcher, Term word, int k)
      throws IOException {
    return nearest(searcher, word, k, Integer.MAX_VALUE, null);
  }

  /**
   * Returns the k terms of a text field that are nearest to a word, nearest first. Ties go to the
   * commoner term, and then to the first by its bytes. A term that only deleted or filtered-out
   * documents have is left out. The word itself is included if it is a term.
   *
   * <p>Edits are counted as by {@link MetricFuzzyQuery}, and the field's sprawl is used as by it.
   *
   * @param word the field, and a word as its analyzer would leave it
   * @param k at least 1
   * @param maxEdits the most edits that a term may be away
   * @param filter the documents that count, or null for all
   * @throws IllegalArgumentException if a number is out of range, or the word is not UTF-8
   * @throws SearchTimeoutException if the searcher's time-out passes
   */
  public static List<Match<String>> nearest(
      IndexSearcher searcher, Term word, int k, int maxEdits, @Nullable Query filter)
      throws IOException {
    return nearest(searcher, word, k, maxEdits, filter, SearchOptions.DEFAULT);
  }

  static List<Match<String>> nearest(
      IndexSearcher searcher,
      Term word,
      int k,
      int maxEdits,
      @Nullable Query filter,
      SearchOptions options)
      throws IOException {
    KnnOptions.checkK(k);
    MetricFuzzyQuery.checkAtLeast("maxEdits", maxEdits, 0);
    if (!TermSprawl.isText(word.bytes())) {
      throw new IllegalArgumentException("the word must be UTF-8, but is " + word.bytes());
    }
    Tally tally = new Tally(k, maxEdits);
    NearestTerms.search(searcher, word, filter, tally, options.monitor(searcher));
    return matches(tally, BytesRef::utf8ToString);
  }

  /** Returns the k distinct values of a metric field that are nearest to a value. */
  public static <T> List<Match<T>> nearest(
      IndexSearcher searcher, String field, Metric<T> metric, T value, int k) throws IOException {
    return nearest(searcher, field, metric, value, k, Double.POSITIVE_INFINITY, null);
  }

  /**
   * Returns the k distinct values of a metric field that are nearest to a value, nearest first.
   * Ties go to the commoner value, and then to the first by its stored bytes. A value that only
   * deleted or filtered-out documents have is left out.
   *
   * <p>It costs a search for the nearest documents, and a look at each document of those values.
   *
   * @param k at least 1
   * @param radius the greatest distance, from 0 to positive infinity
   * @param filter the documents that count, or null for all
   * @throws IllegalArgumentException if a number or the value is not valid
   * @throws SearchTimeoutException if the searcher's time-out passes
   */
  public static <T> List<Match<T>> nearest(
      IndexSearcher searcher,
      String field,
      Metric<T> metric,
      T value,
      int k,
      double radius,
      @Nullable Query filter)
      throws IOException {
    return nearest(searcher, field, metric, value, k, radius, filter, SearchOptions.DEFAULT);
  }

  static <T> List<Match<T>> nearest(
      IndexSearcher searcher,
      String field,
      Metric<T> metric,
      T value,
      int k,
      double radius,
      @Nullable Query filter,
      SearchOptions options)
      throws IOException {
    KnnOptions.checkK(k);
    Tally tally = new Tally(k, FieldTarget.checkRadius(radius));
    FieldTarget target = FieldTarget.distance(field, metric, value);
    NearestValues.search(searcher, target, filter, tally, options.monitor(searcher));
    return matches(tally, stored -> metric.decode(stored.bytes, stored.offset, stored.length));
  }

  private static <T> List<Match<T>> matches(Tally tally, Function<BytesRef, T> decoder) {
    return tally.best().stream()
        .map(best -> new Match<>(decoder.apply(best.value()), best.distance(), best.docCount()))
        .toList();
  }
}
