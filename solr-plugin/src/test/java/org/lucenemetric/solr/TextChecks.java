package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.util.NamedList;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** Compares the metrics over text with naive forms of them; on a core or on a cluster. */
record TextChecks(Client client, Random random) {
  private static final int DOCS = 800;

  private record Column(
      String field,
      Supplier<String> source,
      ToIntBiFunction<String, String> distance,
      ToIntFunction<String> length) {}

  void run() throws Exception {
    List<Column> columns =
        List.of(
            new Column("name_edit", () -> word(3, 9), TextChecks::edits, String::length),
            new Column("barcode", () -> word(6, 9), TextChecks::mismatches, String::length),
            new Column(
                "words",
                this::name,
                (a, b) -> pairing(words(a), words(b)),
                text -> String.join("", words(text)).length()));
    Map<String, SolrInputDocument> docs = new TreeMap<>();
    for (int i = 0; i < DOCS; i++) {
      SolrInputDocument doc = new SolrInputDocument("id", "" + i);
      columns.forEach(column -> doc.setField(column.field(), column.source().get()));
      doc.setField("surname", word(3, 9));
      docs.put("" + i, doc);
    }
    client.solr().deleteByQuery("*:*");
    client.solr().add(docs.values());
    client.solr().commit();
    for (Column column : columns) {
      Map<String, String> values = new TreeMap<>();
      docs.forEach((id, doc) -> values.put(id, (String) doc.getFieldValue(column.field())));
      compare(column, values, column.source().get());
      compare(column, values, values.get("0"));
    }
    jaroWinkler(docs);
  }

  /** This distance is no metric, and is searched through one that bounds it. */
  private void jaroWinkler(Map<String, SolrInputDocument> docs) throws Exception {
    Metric<String> metric = Metrics.jaroWinkler();
    String query = word(3, 9);
    ToDoubleFunction<String> distance =
        id -> metric.distance(query, (String) docs.get(id).getFieldValue("surname"));
    List<String> all = docs.keySet().stream().sorted(Comparator.comparingDouble(distance)).toList();
    Map<String, List<String>> expected =
        Map.of(
            "topK=7", all.subList(0, 7),
            "minSimilarity=0.8765",
                all.stream().filter(id -> distance.applyAsDouble(id) <= 0.1235).toList());
    for (Map.Entry<String, List<String>> search : expected.entrySet()) {
      QueryResponse response =
          client.query(
              "q",
              "{!metric f=surname " + search.getKey() + " v=$v}",
              "v",
              query,
              "sort",
              "metricdist(surname,$v) asc,id asc",
              "rows",
              "" + DOCS,
              "debug",
              "true");
      assertEquals(search.getKey(), search.getValue(), Client.ids(response));
      assertEquals(0L, client.work("surname", response).get("segmentsScanned"));
    }
  }

  private void compare(Column column, Map<String, String> values, String query) throws Exception {
    Map<String, Integer> distances = new TreeMap<>();
    values.forEach((id, value) -> distances.put(id, column.distance().applyAsInt(query, value)));
    List<String> all =
        values.keySet().stream().sorted(Comparator.comparing(distances::get)).toList();
    double similarity = List.of(0.4, 0.5, 0.6, 0.75, 0.8).get(random.nextInt(5));
    Predicate<String> isSimilar =
        id -> {
          int longer =
              Math.max(
                  column.length().applyAsInt(query), column.length().applyAsInt(values.get(id)));
          return (double) (longer - distances.get(id)) / longer >= similarity;
        };
    List<String> similar = all.stream().filter(isSimilar).toList();
    int radius = random.nextInt(5);
    int k = random.nextInt(1, 12);
    Map<String, List<String>> expected =
        Map.of(
            "radius=" + radius, all.stream().filter(id -> distances.get(id) <= radius).toList(),
            "topK=" + k, all.subList(0, k),
            "minSimilarity=" + similarity, similar,
            "minSimilarity=" + similarity + " topK=" + k, similar.stream().limit(k).toList());
    for (Map.Entry<String, List<String>> search : expected.entrySet()) {
      String clause = "{!metric f=" + column.field() + " " + search.getKey() + "}" + query;
      QueryResponse response =
          client.query(
              "q",
              clause,
              "sort",
              "score desc,id asc",
              "rows",
              "" + DOCS,
              "fl",
              "id",
              "debugQuery",
              "true");
      assertEquals(clause, search.getValue(), Client.ids(response));
      NamedList<?> work = client.work(column.field(), response);
      assertTrue(clause + work, ((List<?>) work.get("answeredBy")).contains("sprawl"));
    }
  }

  private String word(int shortest, int bound) {
    return random
        .ints(random.nextInt(shortest, bound), 0, 4)
        .mapToObj(i -> "acgt".substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private String name() {
    return Stream.generate(() -> word(2, 5))
        .limit(random.nextInt(1, 4))
        .collect(Collectors.joining(random.nextBoolean() ? " " : ", "));
  }

  private static List<String> words(String name) {
    return List.of(name.split("[, ]+"));
  }

  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        cost[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    1 + Math.min(cost[i - 1][j], cost[i][j - 1]),
                    cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
      }
    }
    return cost[a.length()][b.length()];
  }

  private static int mismatches(String a, String b) {
    long equal =
        IntStream.range(0, Math.min(a.length(), b.length()))
            .filter(i -> a.charAt(i) == b.charAt(i))
            .count();
    return Math.max(a.length(), b.length()) - (int) equal;
  }

  /** Tries every partner for the first word, and none. */
  private static int pairing(List<String> a, List<String> b) {
    if (a.isEmpty()) {
      return String.join("", b).length();
    }
    List<String> rest = a.subList(1, a.size());
    int least = a.get(0).length() + pairing(rest, b);
    for (String partner : b) {
      List<String> others = new ArrayList<>(b);
      others.remove(partner);
      least = Math.min(least, edits(a.get(0), partner) + pairing(rest, others));
    }
    return least;
  }
}
