package org.lucenemetric.cli.internal.link;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.IndexedField;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.search.MetricDuplicates;
import org.lucenemetric.search.SearchStats;

/**
 * Links rows by their distance in one field.
 *
 * @param <T> the type of the values
 */
public final class OneField<T> implements Linker {
  private final IndexedField<T> field;
  private final Closeness closeness;
  private final @Nullable Query filter;
  private final Finder<T> finder;

  /** Takes the index's reader, or a view of it. */
  public OneField(
      IndexReader reader, IndexedField<T> field, Closeness closeness, @Nullable Query filter) {
    this.field = field;
    this.closeness = closeness;
    this.filter = filter;
    finder = new Finder<>(reader, field.name(), field.metric(), closeness);
  }

  /** Returns the work of all calls of {@link #find}. */
  public SearchStats stats() {
    return finder.stats();
  }

  @Override
  public List<IndexedField<?>> fields() {
    return List.of(field);
  }

  @Override
  public boolean isUnlimited() {
    return closeness.isUnlimited();
  }

  @Override
  public boolean isBySimilarity() {
    return closeness.minSimilarity().isPresent();
  }

  @Override
  @SuppressWarnings("unchecked") // The record holds this field's values.
  public List<Hit> find(List<Values<?>> record, int k, @Nullable Query among) throws IOException {
    return finder.find((List<T>) record.get(0).list(), k, Finder.both(filter, among));
  }

  @Override
  public void forEachPair(Join join, Pairs pairs) throws IOException {
    duplicates(join)
        .forEachPair(
            join.searcher(),
            (first, second, distance) -> pairs.accept(first, new Hit(second, distance)));
  }

  @Override
  public List<int[]> groups(Join join) throws IOException {
    return duplicates(join).groups(join.searcher());
  }

  private MetricDuplicates duplicates(Join join) {
    MetricDuplicates all =
        closeness.pairs(field.name(), field.metric()).withProgress(join.progress());
    all = filter == null ? all : all.withFilter(filter);
    return join.sameValue() == null ? all : all.withSameValue(join.sameValue());
  }

  @Override
  public List<Heading> headings() {
    return List.of(new Heading("distance"));
  }

  @Override
  public List<@Nullable Object> figures(Hit hit) {
    return List.of(hit.distance());
  }
}
