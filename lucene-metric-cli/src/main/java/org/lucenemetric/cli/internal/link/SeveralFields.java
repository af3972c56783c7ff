package org.lucenemetric.cli.internal.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.IndexedField;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.search.Link;
import org.lucenemetric.search.LinkField;
import org.lucenemetric.search.MetricLinkage;

/** Links rows by the mean of their similarities in some fields. */
public final class SeveralFields implements Linker {
  private final IndexReader reader;
  private final List<IndexedField<?>> fields;
  private final List<LinkField> parts;
  private final OptionalDouble minSimilarity;
  private final MetricLinkage linkage;
  private MetricLinkage.@Nullable Matcher matcher;

  /**
   * Takes the index's reader, or a view of it, and how each field counts.
   *
   * @throws IllegalArgumentException if the library refuses those
   */
  public SeveralFields(
      IndexReader reader,
      List<IndexedField<?>> fields,
      List<LinkField> parts,
      OptionalDouble minSimilarity,
      @Nullable Query filter) {
    this.reader = reader;
    this.fields = fields;
    this.parts = parts;
    this.minSimilarity = minSimilarity;
    MetricLinkage all = new MetricLinkage(parts);
    all = minSimilarity.isEmpty() ? all : all.withMinSimilarity(minSimilarity.getAsDouble());
    linkage = filter == null ? all : all.withFilter(filter);
  }

  @Override
  public List<IndexedField<?>> fields() {
    return fields;
  }

  @Override
  public boolean isUnlimited() {
    return minSimilarity.isEmpty() && parts.stream().noneMatch(SeveralFields::isLimited);
  }

  private static boolean isLimited(LinkField part) {
    return Double.isFinite(part.maxDistance());
  }

  @Override
  public boolean isBySimilarity() {
    return true;
  }

  @Override
  public List<Hit> find(List<Values<?>> record, int k, @Nullable Query among) throws IOException {
    List<MetricField> values = record.stream().flatMap(field -> field.asFields().stream()).toList();
    return matcher().find(values, k, among).stream().map(Hit::new).toList();
  }

  private synchronized MetricLinkage.Matcher matcher() throws IOException {
    if (matcher == null) {
      matcher = linkage.matcher(new IndexSearcher(reader));
    }
    return matcher;
  }

  @Override
  public void forEachPair(Join join, Pairs pairs) throws IOException {
    (join.sameValue() == null ? linkage : linkage.withSameValue(join.sameValue()))
        .withProgress(join.progress())
        .forEachPair(join.searcher(), (first, link) -> pairs.accept(first, new Hit(link)));
  }

  @Override
  public List<int[]> groups(Join join) throws IOException {
    // Each row leads to an earlier one of its group, and the group's first row to itself.
    int[] earlier = IntStream.range(0, reader.maxDoc()).toArray();
    forEachPair(
        join,
        (doc, hit) -> {
          int a = first(earlier, doc);
          int b = first(earlier, hit.doc());
          earlier[Math.max(a, b)] = Math.min(a, b);
        });
    Map<Integer, List<Integer>> groups = new TreeMap<>();
    for (int doc = 0; doc < earlier.length; doc++) {
      if (earlier[doc] != doc) {
        groups
            .computeIfAbsent(first(earlier, doc), first -> new ArrayList<>(List.of(first)))
            .add(doc);
      }
    }
    return groups.values().stream()
        .map(rows -> rows.stream().mapToInt(doc -> doc).toArray())
        .toList();
  }

  private static int first(int[] earlier, int doc) {
    int at = doc;
    for (; earlier[at] != at; at = earlier[at]) {
      earlier[at] = earlier[earlier[at]];
    }
    return at;
  }

  @Override
  public List<Heading> headings() {
    List<Heading> headings = new ArrayList<>(List.of(new Heading("similarity")));
    for (LinkField part : parts) {
      headings.add(new Heading(part.name() + "_similarity"));
      if (isLimited(part)) {
        headings.add(new Heading(part.name() + "_distance"));
      }
    }
    return headings;
  }

  @Override
  public List<@Nullable Object> figures(Hit hit) {
    Link link = Objects.requireNonNull(hit.link());
    List<@Nullable Object> figures = new ArrayList<>(List.of(link.similarity()));
    for (int i = 0; i < parts.size(); i++) {
      figures.add(Double.isNaN(link.similarity(i)) ? null : link.similarity(i));
      if (isLimited(parts.get(i))) {
        figures.add(link.distance(i));
      }
    }
    return figures;
  }
}
