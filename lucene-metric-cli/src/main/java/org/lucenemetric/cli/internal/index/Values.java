package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.search.MetricLinkage;

/**
 * What a row or a query has in one field: none, one or several values.
 *
 * @param <T> the type of the values
 */
public record Values<T>(IndexedField<T> field, List<T> list) {
  /** Returns the values as they would be indexed. */
  public List<MetricField> asFields() {
    return list.stream()
        .map(value -> new MetricField(field.name(), field.metric(), value))
        .toList();
  }

  /** Returns the greatest similarity between one of these values and one of a document's. */
  public double similarityTo(int doc) throws IOException {
    return field.of(doc).list.stream().mapToDouble(this::similarity).max().orElseThrow();
  }

  /**
   * Returns the text of the value of a document that comes closest to one of these, or null if
   * either has none.
   */
  public @Nullable String matchedIn(int doc, boolean bySimilarity) throws IOException {
    Comparator<T> closestFirst =
        Comparator.comparingDouble(other -> bySimilarity ? -similarity(other) : distance(other));
    Optional<T> closest =
        list.isEmpty() ? Optional.empty() : field.of(doc).list.stream().min(closestFirst);
    return closest.isEmpty() ? null : field.textOf(closest.get(), doc);
  }

  private double similarity(T other) {
    return list.stream()
        .mapToDouble(value -> MetricLinkage.similarity(field.metric(), value, other))
        .max()
        .orElseThrow();
  }

  private double distance(T other) {
    return list.stream()
        .mapToDouble(value -> field.metric().distance(value, other))
        .min()
        .orElseThrow();
  }
}
