package org.lucenemetric.codec.internal;

import java.io.IOException;
import java.util.Objects;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.Sprawl;

/** A metric field in one segment, under any codec and through any wrapper. One thread only. */
public final class SegmentField {
  private static final String KEYWORD_CONFLICT =
      "a KeywordField has the same name, and its keywords are mixed with the metric's values;"
          + " give it another name, or make it a StringField, and reindex";

  private final LeafReader reader;
  private final FieldInfo info;
  private final @Nullable SprawlSource source;
  private final int docCount;
  private final BytesRef untagged = new BytesRef();

  /**
   * The iterator that was opened to find the sprawl. It has not moved, so the first call of {@link
   * #docValues} reuses it.
   */
  private @Nullable DocIdSetIterator unmoved;

  private SegmentField(LeafReader reader, FieldInfo info, DocIdSetIterator values)
      throws IOException {
    this.reader = reader;
    this.info = info;
    this.unmoved = values;
    this.source = findSource(reader, info, values);
    this.docCount = (int) Math.min(reader.maxDoc(), values.cost());
  }

  /**
   * Opens a field to search it with the named metric, or returns null if it has no values here.
   *
   * @throws IllegalArgumentException if any of its values is of another metric, or of none
   */
  public static @Nullable SegmentField open(LeafReader reader, String field, String metricName)
      throws IOException {
    SegmentField opened = open(reader, field);
    if (opened != null && !opened.hasMetric(metricName)) {
      throw new IllegalArgumentException(
          "field '%s' cannot be searched with metric '%s': %s"
              .formatted(field, metricName, opened.describeMetrics()));
    }
    return opened;
  }

  /**
   * Opens a field whatever its metric, or returns null if it has no values here.
   *
   * @throws IllegalArgumentException if it has no sorted or sorted-set doc values
   */
  public static @Nullable SegmentField open(LeafReader reader, String field) throws IOException {
    FieldInfo info = fieldInfo(reader, field);
    if (info == null) {
      return null;
    }
    if (!isSorted(info.getDocValuesType())) {
      throw new IllegalArgumentException(
          "field '%s' is not a metric field: its doc values are %s; index it with MetricField"
              .formatted(field, info.getDocValuesType()));
    }
    DocIdSetIterator values = iterator(reader, info);
    if (values == null) {
      return null;
    }
    SegmentField opened = new SegmentField(reader, info, values);
    return opened.valueCount() == 0 ? null : opened;
  }

  /**
   * Returns what a segment knows of a field, or null if it does not have it.
   *
   * <p>The classic highlighter rewrites queries for a reader of one text. Depending on the release,
   * that reader cannot list its fields, or gives the text's field for every name.
   */
  public static @Nullable FieldInfo fieldInfo(LeafReader reader, String field) throws IOException {
    try {
      FieldInfo info = reader.getFieldInfos().fieldInfo(field);
      return info != null && info.name.equals(field) ? info : null;
    } catch (UnsupportedOperationException e) {
      if (reader.getSortedDocValues(field) == null && reader.getSortedSetDocValues(field) == null) {
        return null;
      }
      throw e;
    }
  }

  /** Returns whether doc values of this type can hold a metric field. */
  public static boolean isSorted(DocValuesType type) {
    return type == DocValuesType.SORTED || type == DocValuesType.SORTED_SET;
  }

  private static @Nullable DocIdSetIterator iterator(LeafReader reader, FieldInfo info)
      throws IOException {
    return info.getDocValuesType() == DocValuesType.SORTED
        ? reader.getSortedDocValues(info.name)
        : reader.getSortedSetDocValues(info.name);
  }

  /**
   * Finds the sprawl behind the iterator that a reader hands out. Unless that is this codec's own,
   * or one to which Lucene has only added a time-out, it may hide or alter values and is scanned.
   */
  private static @Nullable SprawlSource findSource(
      LeafReader reader, FieldInfo info, @Nullable DocIdSetIterator values) throws IOException {
    if (values instanceof SprawlSource source) {
      return source;
    }
    if (values != null
        && reader instanceof FilterLeafReader wrapper
        && ReaderWrappers.keepsValues(wrapper)) {
      return findSource(wrapper.getDelegate(), info, iterator(wrapper.getDelegate(), info));
    }
    return null;
  }

  /** Returns the sprawl, or null if the segment must be scanned. */
  public @Nullable Sprawl sprawl() {
    return source == null ? null : source.sprawl();
  }

  /** Returns this codec's metadata, or null if another wrote the field or a wrapper hides it. */
  public @Nullable FieldEntry entry() {
    return source == null ? null : source.entry();
  }

  /** Returns a fresh iterator from the reader that was given. */
  public SortedSetDocValues docValues() throws IOException {
    DocIdSetIterator values = unmoved != null ? unmoved : iterator(reader, info);
    unmoved = null;
    return values instanceof SortedDocValues sorted
        ? DocValues.singleton(sorted)
        : (SortedSetDocValues) Objects.requireNonNull(values);
  }

  /** Returns a value as {@code Metric.encode} gave it, valid until the next lookup. */
  public BytesRef untagged(SortedSetDocValues values, long ord) throws IOException {
    BytesRef tagged = values.lookupOrd(ord);
    untagged.bytes = tagged.bytes;
    untagged.offset = tagged.offset + FieldEncoding.TAG_BYTES;
    untagged.length = tagged.length - FieldEncoding.TAG_BYTES;
    return untagged;
  }

  /** Returns about how many documents have a value. */
  public int docCount() {
    return docCount;
  }

  /** Returns the number of distinct values. */
  public long valueCount() throws IOException {
    return source != null ? source.entry().points().size() : docValues().getValueCount();
  }

  /**
   * Returns the name of the metric that all the values have, or null if none that is known does.
   */
  public @Nullable String metricName() throws IOException {
    for (String name : FieldEncoding.metricNames(info)) {
      if (hasMetric(name)) {
        return name;
      }
    }
    return null;
  }

  private boolean hasMetric(String name) throws IOException {
    if (source != null && !source.entry().metricName().isEmpty()) {
      return source.entry().metricName().equals(name);
    }
    return allHaveTagOf(name, docValues());
  }

  /**
   * Returns whether all values are of the named metric. They are sorted by their bytes, which start
   * with the tag, so it is enough to check the first and the last.
   */
  public static boolean allHaveTagOf(String name, SortedSetDocValues values) throws IOException {
    return FieldEncoding.hasTagOf(name, values.lookupOrd(0))
        && FieldEncoding.hasTagOf(name, values.lookupOrd(values.getValueCount() - 1));
  }

  /** Says which metrics the values have, for an error message. */
  public String describeMetrics() throws IOException {
    String name = metricName();
    if (name != null) {
      return "it holds values of metric '" + name + "'";
    }
    return hasKeywords() ? KEYWORD_CONFLICT : describeConflict(info);
  }

  /** Returns whether a value is also a term of the field, as those of a KeywordField are. */
  private boolean hasKeywords() throws IOException {
    TermsEnum terms = Terms.getTerms(reader, info.name).iterator();
    SortedSetDocValues values = docValues();
    return !FieldEncoding.metricNames(info).isEmpty()
        && (terms.seekExact(values.lookupOrd(0))
            || terms.seekExact(values.lookupOrd(values.getValueCount() - 1)));
  }

  /** Says what is wrong with a field whose values have no one known metric. */
  public static String describeConflict(FieldInfo info) {
    SortedSet<String> names = FieldEncoding.metricNames(info);
    if (names.isEmpty()) {
      return "its values were written with another metric, or not by MetricField";
    }
    return names.stream()
            .map(name -> "'" + name + "'")
            .collect(Collectors.joining(" and ", "it mixes values of metric ", ""))
        + (names.size() == 1 ? " with values of another kind" : "")
        + "; if a KeywordField or SortedSetDocValuesField has the same name, rename it and reindex;"
        + " otherwise delete the documents of all but one metric and merge";
  }
}
