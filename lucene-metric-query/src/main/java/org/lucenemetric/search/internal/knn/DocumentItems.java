package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.internal.FieldTarget;

/** A search for each live document that has a value, by all its values and without itself. */
public final class DocumentItems implements BatchSearch.Items {
  private final Iterator<LeafReaderContext> leaves;
  private final String field;
  private final Metric<?> metric;
  private final UnaryOperator<FieldTarget> narrowed;
  private BatchSearch.Items inSegment = () -> null;

  /** Takes what turns the distance to a value into the target to search for. */
  public DocumentItems(
      List<LeafReaderContext> leaves,
      String field,
      Metric<?> metric,
      UnaryOperator<FieldTarget> narrowed) {
    this.leaves = leaves.iterator();
    this.field = field;
    this.metric = metric;
    this.narrowed = narrowed;
  }

  @Override
  public BatchSearch.@Nullable Item next() throws IOException {
    BatchSearch.Item item = inSegment.next();
    while (item == null && leaves.hasNext()) {
      inSegment = open(leaves.next());
      item = inSegment.next();
    }
    return item;
  }

  private BatchSearch.Items open(LeafReaderContext leaf) throws IOException {
    SegmentField opened = SegmentField.open(leaf.reader(), field, metric.name());
    if (opened == null) {
      return () -> null;
    }
    SortedSetDocValues values = opened.docValues();
    Bits live = leaf.reader().getLiveDocs();
    return () -> {
      while (values.docID() != DocIdSetIterator.NO_MORE_DOCS) {
        int doc = values.nextDoc();
        if (doc != DocIdSetIterator.NO_MORE_DOCS && (live == null || live.get(doc))) {
          List<FieldTarget> targets = new ArrayList<>();
          for (int left = values.docValueCount(); left > 0; left--) {
            BytesRef value = opened.untagged(values, values.nextOrd());
            targets.add(narrowed.apply(FieldTarget.stored(field, metric, value)));
          }
          return new BatchSearch.Item(leaf.docBase + doc, targets, leaf.docBase + doc);
        }
      }
      return null;
    };
  }
}
