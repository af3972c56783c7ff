package org.lucenemetric.solr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrInputDocument;

/** Random documents on a grid, where many distances tie, and brute-force answers about them. */
final class Corpus {
  static final List<String> TAGS = List.of("a", "b", "c");
  private static final int SIDE = 60;

  private final Map<String, Doc> docs = new TreeMap<>();

  record Point(int x, int y) {
    static Point random(Random random) {
      return new Point(random.nextInt(SIDE), random.nextInt(SIDE));
    }

    double distanceTo(Point other) {
      return Math.abs(x - other.x) + Math.abs(y - other.y);
    }

    @Override
    public String toString() {
      return x + "," + y;
    }
  }

  record Doc(String id, String tag, long rank, List<Point> points) {
    /** A few have no value and some have several. */
    static Doc random(String id, Random random) {
      int values = random.nextInt(10) == 0 ? random.nextInt(4) : 1;
      return new Doc(
          id,
          TAGS.get(random.nextInt(TAGS.size())),
          random.nextLong(),
          Stream.generate(() -> Point.random(random)).limit(values).toList());
    }

    /** Returns a group whose members lie together, and in all shards. */
    long region() {
      return points.isEmpty() ? -1 : points.get(0).x / 10 * SIDE + points.get(0).y / 10;
    }

    SolrInputDocument toInput() {
      SolrInputDocument input = new SolrInputDocument("id", id, "tag", tag);
      input.addField("rank", rank);
      input.addField("pop", region());
      for (Point point : points) {
        input.addField("vectors", point.toString());
        input.addField("embeddings", point.toString());
      }
      return input;
    }

    double least(ToDoubleFunction<Point> measure) {
      return points.stream().mapToDouble(measure).min().orElse(Double.POSITIVE_INFINITY);
    }

    double distanceTo(Point point) {
      return least(point::distanceTo);
    }
  }

  /** Adds or overwrites documents, in one commit. */
  void index(Client client, Random random, int count) throws Exception {
    List<SolrInputDocument> batch = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // The keys differ in order between UTF-8 and UTF-16, and some need escaping.
      String prefix = List.of("", "\uFF21", "\uD842\uDFB7", "x,\" ").get(random.nextInt(4));
      Doc doc = Doc.random(prefix + random.nextInt(2000), random);
      docs.put(doc.id, doc);
      batch.add(doc.toInput());
    }
    client.solr().add(batch);
    client.solr().commit();
  }

  void remove(Predicate<Doc> which) {
    docs.values().removeIf(which);
  }

  List<Doc> where(Predicate<Doc> filter) {
    return docs.values().stream().filter(filter).toList();
  }

  /** Returns the k documents that pass and have the lowest measure, with ties broken by key. */
  List<Doc> lowest(int k, ToDoubleFunction<Point> measure, Predicate<Doc> filter) {
    return where(filter.and(doc -> !doc.points.isEmpty())).stream()
        .sorted(
            Comparator.<Doc>comparingDouble(doc -> doc.least(measure))
                .thenComparing(doc -> new BytesRef(doc.id)))
        .limit(k)
        .toList();
  }

  static List<String> ids(List<Doc> docs) {
    return docs.stream().map(Doc::id).toList();
  }
}
