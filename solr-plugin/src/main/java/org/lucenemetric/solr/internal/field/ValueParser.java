package org.lucenemetric.solr.internal.field;

import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.MetricAnalysis;
import org.lucenemetric.metric.Metric;

/**
 * Turns text into a metric's value, through the analyzers of a field type if it has any.
 *
 * @param typeName stands for the field's name, which Solr's analyzers do not look at
 */
public record ValueParser<T>(
    String typeName,
    Metric<T> metric,
    @Nullable Analyzer forValues,
    @Nullable Analyzer forQueries) {
  /** Checks that the metric can take an analyzer's tokens. */
  public ValueParser {
    if (forValues != null) {
      new MetricAnalysis<>(typeName, metric, forValues);
    }
  }

  /** Returns whether the index holds something else than what the metric makes of the text. */
  public boolean isAnalyzed() {
    return forValues != null;
  }

  /** Returns what is indexed for a document's text. */
  public T value(String text) {
    return parse(text, forValues);
  }

  /** Returns what is searched for. */
  public T query(String text) {
    return parse(text, forQueries);
  }

  private T parse(String text, @Nullable Analyzer analyzer) {
    return analyzer == null
        ? metric.parse(text)
        : new MetricAnalysis<>(typeName, metric, analyzer).value(text);
  }
}
