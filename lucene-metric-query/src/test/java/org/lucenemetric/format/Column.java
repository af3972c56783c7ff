package org.lucenemetric.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lucenemetric.metric.Metric;

/**
 * One field of a stored index, with the values and queries that its name seeds.
 *
 * @param docs how many of the first documents may have values
 * @param shape how many values a document has, and in which doc values
 * @param generator makes a value as text
 */
record Column(
    String field,
    String metricName,
    String layoutName,
    int docs,
    Column.Shape shape,
    Function<Random, String> generator) {

  /** A layout that no release has, so the field's values are written without a sprawl. */
  static final String NO_SUCH_LAYOUT = "no-such-layout";

  static final int QUERIES = 3;

  enum Shape {
    /** One value in sorted-set doc values, as MetricField writes it. */
    ONE,
    /** None to three values. */
    SEVERAL,
    /** None or one value in sorted doc values, as Solr writes a single-valued field. */
    SORTED
  }

  record Hit(int doc, double distance) {}

  boolean hasSprawl() {
    return !layoutName.equals(NO_SUCH_LAYOUT);
  }

  /** Returns each document's values. Random's algorithm is specified, so no JVM differs. */
  List<List<String>> values() {
    Random random = new Random(field.hashCode());
    List<List<String>> values = new ArrayList<>();
    for (int doc = 0; doc < docs; doc++) {
      int count =
          switch (shape) {
            case ONE -> 1;
            case SEVERAL -> doc % 4;
            case SORTED -> Math.min(1, doc % 4);
          };
      values.add(Stream.generate(() -> generator.apply(random)).limit(count).toList());
    }
    return values;
  }

  /** Returns a value that is in the index, and then new ones. */
  List<String> queries() {
    Random random = new Random(~field.hashCode());
    Stream<String> fresh = Stream.generate(() -> generator.apply(random));
    return Stream.concat(Stream.of(values().get(1).get(0)), fresh).limit(QUERIES).toList();
  }

  /** Returns every live document that has a value, nearest first, by brute force. */
  <T> List<Hit> rank(Metric<T> metric, T query) {
    List<List<String>> values = values();
    List<Hit> hits = new ArrayList<>();
    for (int doc = 0; doc < docs; doc++) {
      if (!Format1.isDeleted(doc) && !values.get(doc).isEmpty()) {
        double least = Double.POSITIVE_INFINITY;
        for (String text : values.get(doc)) {
          least = Math.min(least, metric.distance(query, metric.parse(text)));
        }
        hits.add(new Hit(doc, least));
      }
    }
    hits.sort(Comparator.comparingDouble(Hit::distance));
    return hits;
  }

  /** Returns a line for each query: its nearest documents, and a checksum of all its distances. */
  <T> List<String> answers(Metric<T> metric) {
    List<String> lines = new ArrayList<>();
    for (String query : queries()) {
      List<Hit> hits = rank(metric, metric.parse(query));
      StringJoiner line = new StringJoiner(" ").add(field);
      // In hex, because JDKs differ in how they write a double in decimal.
      hits.stream()
          .limit(2)
          .forEach(hit -> line.add(hit.doc + "@" + Double.toHexString(hit.distance)));
      int checksum = hits.stream().map(Hit::distance).toList().hashCode();
      lines.add(line.add(Integer.toHexString(checksum)).toString());
    }
    return lines;
  }
}
