package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;

/** Fields with an analyzer, and the value that matched; on a core or on a cluster. */
record AnalysisChecks(Client client, Random random) {
  private static final int DOCS = 500;

  void run() throws Exception {
    companyNames();
    valuesSurviveAtomicUpdates();
    whichValueMatched();
    shinglesEqualBruteForce();
  }

  private void companyNames() throws Exception {
    client.replaceAll(
        "[{'id':'a!1','firm':'Quillon Ltd'},{'id':'b!2','firm':'Dillon Limited'},{'id':'b!3','firm':'Ltd'}]");
    client.assertJson(
        "[{'firm':'Quillon Ltd','d':0.0},{'firm':'Dillon Limited','d':2.0}]",
        "response/docs",
        "/select",
        "q",
        "{!metric f=firm topK=2 v=$v}",
        "v",
        "QUILLON Limited",
        "fl",
        "firm,d:metricdist(firm,$v)");
    client.assertIds("a!1", "q", "firm:\"quillon, limited\"");
    client.assertIds("b!3", "q", "firm:Limited");
    client.assertIds("", "q", "{!term f=firm}Quillon Ltd");
    client.assertIds("a!1", "q", "{!term f=firm}quillon");
    client.assertIds("a!1", "q", "{!metric f=firm radius=2 like=b!2}");
  }

  private void valuesSurviveAtomicUpdates() throws Exception {
    client.replaceAll(
        "[{'id':'1','aliases':['Sea Ltd','Grey HERON'],'essay':'a b c','hashed':['new york','oslo']}]");
    client.update(
        "[{'id':'1','aliases':{'add':'Tern Limited'}},{'id':'1','aliases':{'remove':'Sea Ltd'}}]");
    client.solr().commit();
    client.update("[{'id':'1','tag':{'set':'x'}}]");
    client.solr().commit();
    client.assertJson(
        "[{'aliases':['Grey HERON','Tern Limited'],'essay':'a b c'}]",
        "response/docs",
        "/select",
        "q",
        "aliases:tern AND essay:\"a b c\" AND {!metric f=hashed radius=0 v=$set}",
        "set",
        "[\"oslo\",\"new york\"]",
        "fl",
        "aliases,essay");
    assertBadRequest(
        () -> client.update("[{'id':'1','essay':['a b','c d']}]"), "'essay'", "multiValued");
  }

  private void whichValueMatched() throws Exception {
    client.replaceAll(
        """
        [{'id':'a!1','aliases':['Northern Petrel','Sea Thistle Ltd','Amber Tern'],'hashes_unstored':['00FF','F000']},
         {'id':'b!2','aliases':['Grey Heron']}]
        """);
    client.assertJson(
        "[{'id':'a!1','by':'Sea Thistle Ltd'}]",
        "response/docs",
        "/select",
        "q",
        "{!metric f=aliases radius=2 v=$v}",
        "v",
        "Sea Thistel",
        "fl",
        "id,by:metricvalue(aliases,$v)");
    client.assertJson(
        "[{'by':'f000'},{}]",
        "response/docs",
        "/select",
        "q",
        "*:*",
        "sort",
        "id asc",
        "fl",
        "by:metricvalue(hashes_unstored,'f001')");
    assertBadRequest(() -> client.query("q", "*:*", "fl", "metricvalue(hash,'zz')"), "'hash'");
    assertBadRequest(
        () -> client.query("q", "*:*", "fl", "metricvalue(tag,'a')"), "MetricFieldType");
    // A metric clause has no terms to mark.
    client.assertJson(
        "{'b!2':{}}",
        "highlighting",
        "/select",
        "q",
        "{!metric f=aliases radius=0}grey heron",
        "hl",
        "true",
        "hl.fl",
        "aliases");
  }

  private void shinglesEqualBruteForce() throws Exception {
    Map<String, String> essays = new TreeMap<>();
    for (int i = 0; i < DOCS; i++) {
      essays.put("" + i, essay());
    }
    client.solr().deleteByQuery("*:*");
    client
        .solr()
        .add(
            essays.entrySet().stream()
                .map(e -> new SolrInputDocument("id", e.getKey(), "essay", e.getValue()))
                .toList());
    client.solr().commit();
    String example = "" + random.nextInt(DOCS);
    String text = essays.get(example);
    List<String> all =
        essays.keySet().stream()
            .sorted(Comparator.comparingDouble(id -> distance(text, essays.get(id))))
            .toList();
    int k = random.nextInt(1, 10);

    QueryResponse response =
        client.query("q", "{!metric f=essay topK=" + k + "}" + text, "debugQuery", "true");
    assertEquals(all.subList(0, k), Client.ids(response));
    assertTrue(((List<?>) client.work("essay", response).get("answeredBy")).contains("sprawl"));
    assertEquals(
        all.stream().filter(id -> !id.equals(example)).limit(k).toList(),
        client.ids("q", "{!metric f=essay topK=" + k + " like=" + example + "}"));

    // Refining a facet searches for its values, which must not be analyzed again.
    String facet =
        "{f:{type:terms,field:essay,limit:3,overrequest:0,refine:true,facet:{n:'unique(id)'}}}";
    for (Object each :
        (List<?>) client.json("facets/f/buckets", "/select", "q", "*:*", "json.facet", facet)) {
      Map<?, ?> bucket = (Map<?, ?>) each;
      long count =
          client.query("q", "{!term f=essay}" + bucket.get("val")).getResults().getNumFound();
      assertEquals(bucket.get("count"), count);
    }
  }

  private String essay() {
    return random
        .ints(random.nextInt(2, 9), 0, 5)
        .mapToObj(i -> "w" + i)
        .collect(Collectors.joining(" "));
  }

  private static double distance(String a, String b) {
    Set<String> union = wordPairs(a);
    union.addAll(wordPairs(b));
    long shared = wordPairs(a).stream().filter(wordPairs(b)::contains).count();
    return (double) (union.size() - shared) / union.size();
  }

  private static Set<String> wordPairs(String text) {
    List<String> words = List.of(text.split(" "));
    Set<String> pairs = new HashSet<>();
    for (int i = 1; i < words.size(); i++) {
      pairs.add(words.get(i - 1) + " " + words.get(i));
    }
    return pairs;
  }
}
