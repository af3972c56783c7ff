package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;

/**
 * Compares {@code metricPairs} with a plain loop; on a core or on a cluster.
 *
 * @param params what each request needs to find the collection
 */
record PairChecks(Client client, String collection, String... params) {
  /** Returns an expression's tuples, the last included. */
  List<Map<?, ?>> stream(String expression) throws Exception {
    String[] request =
        Stream.concat(Stream.of("expr", expression), Stream.of(params)).toArray(String[]::new);
    List<Map<?, ?>> tuples = new ArrayList<>();
    ((List<?>) client.json("result-set/docs", "/stream", request))
        .forEach(tuple -> tuples.add((Map<?, ?>) tuple));
    return tuples;
  }

  String metricPairs(String arguments) {
    return "metricPairs(" + collection + ", " + arguments + ")";
  }

  void assertPairs(List<String> expected, String expression) throws Exception {
    List<Map<?, ?>> tuples = stream(expression);
    assertNull(tuples.remove(tuples.size() - 1).get("EXCEPTION"));
    assertEquals(
        expression,
        expected.stream().sorted().toList(),
        tuples.stream()
            .map(pair -> pair.get("a") + " " + pair.get("b") + " " + pair.get("distance"))
            .sorted()
            .toList());
  }

  void assertFails(String expression, String cause) throws Exception {
    List<Map<?, ?>> tuples = stream(expression);
    String message = String.valueOf(tuples.get(tuples.size() - 1).get("EXCEPTION"));
    assertTrue(message, message.contains(cause));
  }

  /** Returns the pairs among some documents, each as its keys and its distance. */
  static List<String> plainLoop(List<Corpus.Doc> docs, int radius) {
    List<String> pairs = new ArrayList<>();
    for (Corpus.Doc a : docs) {
      for (Corpus.Doc b : docs) {
        double distance = a.least(b::distanceTo);
        if (distance <= radius && new BytesRef(a.id()).compareTo(new BytesRef(b.id())) < 0) {
          pairs.add(a.id() + " " + b.id() + " " + distance);
        }
      }
    }
    return pairs;
  }

  /** Runs the checks, and returns the documents that it leaves. */
  Corpus run(Random random) throws Exception {
    client.replaceAll(
        """
        [{'id':'a!1','name':'abcd'},{'id':'b!2','name':'abcdxyz'},{'id':'a!3','name':'abxy'},{'id':'b!4','name':'abcd'},
         {'id':'a!5','aliases':['abxy','abcdxyz']},{'id':'b!6','aliases':'abcd'}]
        """);
    assertPairs(
        List.of("a!1 b!2 3.0", "a!1 b!4 0.0", "a!3 b!2 3.0", "b!2 b!4 3.0"),
        metricPairs("f=name_edit, minSimilarity=0.55"));
    // The nearer alias is not similar enough.
    assertPairs(List.of("a!5 b!6 3.0"), metricPairs("f=aliases, minSimilarity=0.55"));
    assertPairs(List.of(), metricPairs("f=hash, radius=1"));
    assertFails(metricPairs("f=hash"), "either a radius or a minSimilarity");
    assertFails(metricPairs("f=name_edit, radius=-1"), "radius");
    assertFails(metricPairs("f=tag, radius=1"), "MetricFieldType");
    assertFails(metricPairs("f=hash, radius=1, q=\"nope:1\""), "nope");
    assertFails(metricPairs("radius=1"), "f=FIELD");

    client.solr().deleteByQuery("*:*");
    Corpus corpus = new Corpus();
    corpus.index(client, random, 700);
    corpus.index(client, random, 500);
    int radius = random.nextInt(3);
    assertPairs(
        plainLoop(corpus.where(doc -> true), radius), metricPairs("f=vectors, radius=" + radius));
    assertPairs(
        plainLoop(corpus.where(doc -> !doc.tag().equals("a") && doc.rank() >= 0), 4),
        metricPairs("f=vectors, radius=4, q=\"-tag:a\", fq=\"rank:[0 TO *]\""));
    return corpus;
  }
}
