package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.util.NamedList;
import org.lucenemetric.solr.Corpus.Doc;
import org.lucenemetric.solr.Corpus.Point;

/** Nested documents, which need a schema of their own; on a core or on a cluster. */
record NestedChecks(Client client) {
  static final String MORE_SCHEMA =
      """
      <field name="_root_" type="string" docValues="false" stored="false"/>
      <field name="_nest_path_" type="path"/>
      <fieldType name="path" class="solr.NestPathField"/>
      """;

  private static final String PARENTS = "*:* -_nest_path_:*";

  private record Family(Doc parent, List<Doc> children) {}

  void run(Random random) throws Exception {
    arraysInChildrenBecomeText();
    tooFewParents();
    theNearestChildMustBeSimilarEnough();
    Collection<Family> families = index(random);
    for (int i = 0; i < 3; i++) {
      nearestParentsEqualBruteForce(families, random);
    }
  }

  private QueryResponse parentsOf(String children, String... more) throws Exception {
    String[] params = {
      "q",
      "{!parent which=$all score=max v=$c}",
      "c",
      children,
      "all",
      PARENTS,
      "sort",
      "score desc,id asc",
      "rows",
      "999",
      "fl",
      "id,score"
    };
    return client.query(Stream.concat(Stream.of(params), Stream.of(more)).toArray(String[]::new));
  }

  private void tooFewParents() throws Exception {
    client.replaceAll(
        """
        [{'id':'a!1','parts':[{'id':'a!11','points':1},{'id':'a!12','points':2},{'id':'a!13','points':3}]},
         {'id':'a!2','tag':'out','parts':[{'id':'a!21','points':4}]},
         {'id':'b!3','points':0,'parts':[{'id':'b!31','points':9}]}]
        """);
    String clause = "{!metric f=points topK=2 childrenOf=$all %s}0";
    assertEquals(List.of("a!1", "a!2"), Client.ids(parentsOf(clause.formatted(""))));
    assertEquals(
        List.of("a!1", "b!3"),
        Client.ids(parentsOf(clause.formatted("parents.preFilter=-tag:out"))));
    assertEquals(List.of("a!1"), Client.ids(parentsOf(clause.formatted("radius=3.5"))));
    assertEquals(List.of(), Client.ids(parentsOf(clause.formatted("parents.preFilter=id:a!11"))));
    client.assertIds("a!11 a!21", "q", clause.formatted(""), "all", PARENTS);
    String like = "{!metric f=points topK=2 childrenOf=$all like=%s}";
    client.assertIds("a!13 b!31", "q", like.formatted("a!21"), "all", PARENTS);
    assertBadRequest(
        () -> parentsOf("{!metric f=points topK=1 parents.preFilter=tag:a}0"), "needs childrenOf");
    assertBadRequest(
        () -> parentsOf("{!metric f=points radius=1 childrenOf=$all}0"), "needs a topK");
  }

  private void theNearestChildMustBeSimilarEnough() throws Exception {
    // The first child is 2 edits away, of 4 letters; the second is 3 away, of 7.
    client.replaceAll(
        "[{'id':'p','parts':[{'id':'1','name':'abxy'},{'id':'2','name':'abcdxyz'}]}]");
    String clause = "{!metric f=name_edit topK=1 childrenOf=$all minSimilarity=%s}abcd";
    client.assertIds("1", "q", clause.formatted("0.5"), "all", PARENTS);
    client.assertIds("2", "q", clause.formatted("0.55"), "all", PARENTS);
  }

  private Collection<Family> index(Random random) throws Exception {
    client.replaceAll("[]");
    Map<String, Family> families = new TreeMap<>();
    for (int commit = 0; commit < 2; commit++) {
      List<SolrInputDocument> batch = new ArrayList<>();
      for (int i = 0; i < 400; i++) {
        Doc parent = Doc.random("p" + random.nextInt(900), random);
        List<Doc> children =
            IntStream.range(0, random.nextInt(6))
                .mapToObj(c -> Doc.random(parent.id() + "-" + c, random))
                .toList();
        families.put(parent.id(), new Family(parent, children));
        SolrInputDocument input = parent.toInput();
        if (!children.isEmpty()) {
          input.setField("parts", new ArrayList<>(children.stream().map(Doc::toInput).toList()));
        }
        batch.add(input);
      }
      client.solr().add(batch);
      client.solr().commit();
    }
    return families.values();
  }

  private void nearestParentsEqualBruteForce(Collection<Family> families, Random random)
      throws Exception {
    Point point = Point.random(random);
    int k = random.nextInt(1, 30);
    for (boolean filtered : new boolean[] {false, true}) {
      ToDoubleFunction<Family> distance =
          family ->
              family.children().stream()
                  .filter(child -> !filtered || !child.tag().equals("a"))
                  .mapToDouble(child -> child.distanceTo(point))
                  .min()
                  .orElse(Double.POSITIVE_INFINITY);
      List<Family> expected =
          families.stream()
              .filter(family -> !filtered || !family.parent().tag().equals("b"))
              .sorted(Comparator.comparingDouble(distance))
              .limit(k)
              .toList();
      String filters = filtered ? "preFilter=-tag:a parents.preFilter=-tag:b" : "";
      String clause = "{!metric f=vectors topK=" + k + " childrenOf=$all " + filters + "}" + point;
      QueryResponse response = parentsOf(clause, "debugQuery", "true");
      assertEquals(
          clause,
          expected.stream().map(family -> family.parent().id()).toList(),
          Client.ids(response));
      assertEquals(k, response.getResults().getNumFound());
      for (int i = 0; i < k; i++) {
        double score = 1 / (1 + distance.applyAsDouble(expected.get(i)));
        assertEquals(score, (Float) response.getResults().get(i).get("score"), 1e-6);
      }
      NamedList<?> work = client.work("vectors", response);
      assertTrue(
          work.toString(), filtered || ((List<?>) work.get("answeredBy")).contains("sprawl"));
    }
  }

  private void arraysInChildrenBecomeText() throws Exception {
    client.replaceAll("[]");
    client.update("[{'id':'p','parts':[{'id':'1','vectors':[[1,2],[3,4]]}]}]");
    client.update("[{'id':'1','_root_':'p','vectors':{'remove':[[1,2]]}}]");
    client.solr().commit();
    client.assertJson("['3,4']", "response/docs[0]/vectors", "/select", "q", "id:1");
  }
}
