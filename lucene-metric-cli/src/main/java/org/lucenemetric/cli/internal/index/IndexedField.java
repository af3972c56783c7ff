package org.lucenemetric.cli.internal.index;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.lucenemetric.cli.internal.analysis.Chain;
import org.lucenemetric.cli.internal.input.FieldReader;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricDuplicates;
import org.lucenemetric.search.MetricValues;

/**
 * A metric field of an open index.
 *
 * @param <T> the type of the values
 */
public record IndexedField<T>(OpenIndex index, String name, Metric<T> metric) {
  /** Returns a document's values. Any thread may call it. */
  public Values<T> of(int doc) throws IOException {
    return new Values<>(this, MetricValues.of(index.reader(), name, metric, doc));
  }

  /** Returns a row's values, through a reader that was made for this field's metric. */
  @SuppressWarnings("unchecked") // Metrics of one name have one type of value.
  public Values<T> of(Row row, FieldReader<?> reader) {
    return new Values<>(this, (List<T>) reader.values(row));
  }

  /** Returns one of a document's values as text: if it was analysed, the text that it came from. */
  String textOf(T value, int doc) throws IOException {
    Chain chain = index.conventions(name).chain();
    for (String item :
        chain == null ? List.<String>of() : index.items(doc, index.columnsOf(name))) {
      if (metric.distance(value, Objects.requireNonNull(chain).value(metric, item)) == 0) {
        return item;
      }
    }
    return metric.format(value);
  }

  /** Tells whether the metric has a similarity. */
  public boolean hasSimilarity() {
    try {
      MetricDuplicates.minSimilarity(name, metric, 1);
      return true;
    } catch (IllegalArgumentException hasNone) {
      return false;
    }
  }

  /** Tells whether any document has more than one value. */
  public boolean hasSeveralInARow() throws IOException {
    for (LeafReaderContext leaf : index.reader().leaves()) {
      SortedSetDocValues values = DocValues.getSortedSet(leaf.reader(), name);
      while (DocValues.unwrapSingleton(values) == null && values.nextDoc() != NO_MORE_DOCS) {
        if (values.docValueCount() > 1) {
          return true;
        }
      }
    }
    return false;
  }
}
