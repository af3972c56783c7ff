package org.lucenemetric.cli.internal.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.IndexedField;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.search.MetricDuplicates;

/**
 * Finds the rows of an index that are close enough to a record or to each other, among those that
 * pass a filter. A record is the values of each of {@link #fields}. Thread-safe.
 */
public interface Linker {
  /** Takes pairs of rows, from one thread at a time. */
  interface Pairs {
    /** Takes a document and a later one. */
    void accept(int first, Hit second) throws IOException;
  }

  /**
   * How to search an index for its own rows.
   *
   * @param sameValue the doc-values field on which rows must agree, if any
   */
  record Join(
      IndexSearcher searcher,
      @Nullable String sameValue,
      MetricDuplicates.ProgressListener progress) {}

  /** Returns the fields that decide. */
  List<IndexedField<?>> fields();

  /** Tells whether any distance will do. */
  boolean isUnlimited();

  /** Tells whether closeness was asked for as a similarity, and not as a distance. */
  boolean isBySimilarity();

  /** Returns the k closest rows in order, or {@link Finder#ALL}, among those that pass a filter. */
  List<Hit> find(List<Values<?>> record, int k, @Nullable Query among) throws IOException;

  /** Hands over all pairs. */
  void forEachPair(Join join, Pairs pairs) throws IOException;

  /** Returns the groups that the pairs connect, as {@link MetricDuplicates#groups} does. */
  List<int[]> groups(Join join) throws IOException;

  /** Returns the headings of {@link #figures}. */
  List<Heading> headings();

  /** Returns the figures that say how close a hit is. */
  List<@Nullable Object> figures(Hit hit);

  /** Returns a row of the index as a record. */
  default List<Values<?>> record(int doc) throws IOException {
    List<Values<?>> record = new ArrayList<>();
    for (IndexedField<?> field : fields()) {
      record.add(field.of(doc));
    }
    return record;
  }
}
