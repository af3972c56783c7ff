package org.lucenemetric.cli.internal.link;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.IndexedField;
import org.lucenemetric.cli.internal.index.KeyedView;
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
    this(field, closeness, filter, new Finder<>(reader, field.name(), field.metric(), closeness));
  }

  private OneField(
      IndexedField<T> field, Closeness closeness, @Nullable Query filter, Finder<T> finder) {
    this.field = field;
    this.closeness = closeness;
    this.filter = filter;
    this.finder = finder;
  }

  /** Returns a copy whose {@link #find} gives only the nearest row with each key. */
  public OneField<T> groupedBy(KeyedView keys) {
    return new OneField<>(field, closeness, filter, finder.groupedBy(keys));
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
  public List<Hit> find(List<Values<?>> record, int k, @Nullable Query among) throws IOException {
    return finder.find(valuesOf(record), k, Finder.both(filter, among));
  }

  /** Finds the k closest rows of each record in one batch, and hands them over in order. */
  public void findAll(
      List<List<Values<?>>> records, int k, Executor executor, IOConsumer<List<Hit>> sink)
      throws IOException {
    finder.findAll(records.stream().map(this::valuesOf).toList(), k, filter, executor, sink);
  }

  @SuppressWarnings("unchecked") // The record holds this field's values.
  private List<T> valuesOf(List<Values<?>> record) {
    return (List<T>) record.get(0).list();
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
