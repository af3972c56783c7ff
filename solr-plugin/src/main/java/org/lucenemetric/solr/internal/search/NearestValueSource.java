package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.StrDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricValues;

/** The text of the one of a document's values that is nearest to a value. */
public final class NearestValueSource<T> extends ValueSource {
  private final SearchedField<T> field;
  private final T value;
  private final String description;

  /** Creates the function, which Solr shows by its description. */
  public NearestValueSource(SearchedField<T> field, String text, String description) {
    this.field = field;
    this.value = field.parser().query(text);
    this.description = description;
    FieldEncoding.encode(
        field.metric(), value); // Fails now, and not while the response is written.
  }

  @Override
  public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext leaf) {
    return new StrDocValues(this) {
      @Override
      public @Nullable String strVal(int doc) throws IOException {
        T nearest = MetricValues.nearestOf(leaf.reader(), field.name(), field.metric(), doc, value);
        return nearest == null ? null : asSent(nearest, leaf.reader(), doc);
      }

      @Override
      public boolean exists(int doc) throws IOException {
        return strVal(doc) != null;
      }
    };
  }

  /** Returns the first stored text that was indexed as a value, or else the value's own text. */
  private String asSent(T indexed, LeafReader segment, int doc) throws IOException {
    Metric<T> metric = field.metric();
    BytesRef bytes = FieldEncoding.encode(metric, indexed);
    for (String sent :
        segment.storedFields().document(doc, Set.of(field.name())).getValues(field.name())) {
      if (FieldEncoding.encode(metric, field.parser().value(sent)).equals(bytes)) {
        return sent;
      }
    }
    return metric.format(indexed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NearestValueSource<?> that && description.equals(that.description);
  }

  @Override
  public int hashCode() {
    return description.hashCode();
  }

  @Override
  public String description() {
    return description;
  }
}
