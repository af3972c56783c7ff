package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.ArrayList;
import java.util.List;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;

/**
 * Small cases that other systems get wrong, for a core or a cluster. Each replaces all documents.
 */
final class Cases {
  private Cases() {}

  static void pagingOverTies(Client client) throws Exception {
    client.replaceAll("[{'id':'d','points':2},{'id':'c','points':1}]");
    client.update("[{'id':'b','points':-1},{'id':'a','points':1}]");
    client.solr().commit();
    for (int merged = 0; merged < 2; merged++) {
      List<String> pages = new ArrayList<>();
      String mark = "*";
      for (int page = 0; page < 5; page++) {
        QueryResponse response =
            client.query(
                "q",
                "{!metric f=points topK=9}0",
                "sort",
                "metricdist(points,0) asc,id asc",
                "rows",
                "1",
                "cursorMark",
                mark);
        pages.addAll(Client.ids(response));
        mark = response.getNextCursorMark();
      }
      assertEquals(List.of("a", "b", "c", "d"), pages);
      client.assertIds("a b", "q", "{!metric f=points topK=2}0");
      client.solr().optimize();
    }
  }

  static void reRanking(Client client) throws Exception {
    client.replaceAll(
        "[{'id':'90','points':90,'rank':2},{'id':'80','points':80,'rank':1},{'id':'5','points':5}]");
    for (String by :
        List.of(
            "{!metric f=points radius=100}0",
            "{!metric f=points topK=3}0",
            "{!func}recip(metricdist(points,0),1,1,1)")) {
      QueryResponse response =
          client.query(
              "q",
              "{!func}rank",
              "fq",
              "rank:*",
              "fl",
              "id,score,d:metricdist(points,0)",
              "rq",
              "{!rerank reRankQuery=$by reRankWeight=1 reRankOperator=replace}",
              "by",
              by);
      assertEquals(List.of("80", "90"), Client.ids(response));
      assertEquals(80.0, response.getResults().get(0).get("d"));
      assertEquals(1 / 81f, (Float) response.getResults().get(0).get("score"), 1e-7);
    }
  }

  static void missingValue(Client client) throws Exception {
    client.replaceAll("[{'id':'A'},{'id':'B','points':5}]");
    QueryResponse response =
        client.query(
            "q", "*:*", "sort", "metricdist(points,0) asc", "fl", "id,d:metricdist(points,0)");
    assertEquals(List.of("B", "A"), Client.ids(response));
    assertEquals(null, response.getResults().get(1).get("d"));
    client.assertIds("B", "q", "{!frange l=0}metricdist(points,0)");
    client.assertIds("B", "q", "{!metric f=points topK=2}0");
    client.assertIds("", "q", "{!metric f=hash topK=2}0000");
  }

  /** Two indexes, which the last parameter has searched as one, both have document x. */
  static void aSharedKeyDoesNotPassTheFilter(Client one, Client other, String name, String both)
      throws Exception {
    one.replaceAll(
        "[{'id':'x','points':5,'tag':'a','rank':1},{'id':'y','points':9,'tag':'a','rank':2}]");
    other.replaceAll("[{'id':'x','points':0,'tag':'b','rank':3}]");
    String query = "{!metric f=points topK=1 preFilter=tag:a}0";
    assertEquals(1, one.query("q", query, name, both, "rows", "0").getResults().getNumFound());
    one.assertJson(
        "[{'tag':'a'}]", "response/docs", "/select", "q", query, name, both, "fl", "tag");
  }

  static void exactMatchRanksFirst(Client client) throws Exception {
    client.replaceAll("[{'id':'0','name':'lamb'}]");
    List<SolrInputDocument> lamps = new ArrayList<>();
    for (int i = 1; i <= 1000; i++) {
      lamps.add(new SolrInputDocument("id", "" + i, "name", "lamp"));
    }
    client.solr().add(lamps);
    client.solr().commit();
    client.assertIds("0", "q", "{!metric f=name_edit radius=1}lamp", "start", "1000");
    client.assertIds("1 10 100", "q", "{!metric f=name_edit topK=3}lamp");
  }

  /**
   * Two distances that differ only beyond a float's precision, where the key would pick wrongly.
   */
  static void scoresTieButDistancesDoNot(Client client) throws Exception {
    client.replaceAll("[{'id':'a!1','hour':'6.0000000001'},{'id':'b!1','hour':'6'}]");
    client.assertIds("b!1", "q", "{!metric f=hour topK=1}0");
  }

  static void likeThisOne(Client client) throws Exception {
    client.replaceAll(
        """
        [{'id':'a!1','points':1,'hash_hidden':'0001'},{'id':'a!2','points':2},{'id':'a!3','points':3},
         {'id':'b!1','points':10,'hash_hidden':'0003'},{'id':'b!2','points':20},{'id':'none'}]
        """);
    client.assertIds("a!3 a!2", "q", "{!metric f=points topK=2 like=b!1}");
    client.assertIds("b!1", "q", "{!metric f=hash_hidden radius=1 like=a!1}");
    client.assertIds("b!2 a!3", "q", "{!metric f=points topK=2 like=b!1 dotProduct=true}");
    client.update("[{'id':'b!1','points':19}]", "commit", "true");
    client.assertIds("b!2 a!3", "q", "{!metric f=points topK=2 like=b!1}");

    assertBadRequest(
        () -> client.query("q", "{!metric f=points topK=2 like=nobody}"),
        "'nobody'",
        "no document");
    assertBadRequest(
        () -> client.query("q", "{!metric f=points topK=2 like=none}"), "'none'", "no value");
    assertBadRequest(
        () -> client.query("q", "{!metric f=points topK=2 like=a!1}7"), "the place of the value");
    assertBadRequest(
        () -> client.solr().deleteByQuery("{!metric f=points radius=1 like=a!1}"), "no like");
  }

  static void nearestGroups(Client client) throws Exception {
    client.replaceAll(
        """
        [{'id':'a!1','tag':'A','points':1},{'id':'b!2','tag':'A','points':2},{'id':'a!3','tag':'A','points':3},
         {'id':'b!10','tag':'B','points':10},{'id':'a!20','tag':'C','points':20},{'id':'b!30','tag':'D','points':30},
         {'id':'a!0','points':0,'labels':['y','x']},{'id':'b!0','points':0,'labels':'x'}]
        """);
    String clause = "{!metric f=points %s}0";
    client.assertIds("a!1 b!10 a!20", "q", clause.formatted("topK=3 groupBy=tag"));
    client.assertIds("a!0", "q", clause.formatted("topK=3 groupBy=labels"));
    client.assertIds("", "q", clause.formatted("topK=3 groupBy=components"));
    String[][] cases = {
      {"radius=3 groupBy=tag", "needs a topK"},
      {"topK=3 groupBy=text", "docValues"},
      {"topK=3 groupBy=hashes", "strings or numbers"},
      {"topK=3 groupBy=nope", "nope"},
      {"topK=3 groupby=tag", "write groupBy"},
      {"topK=3 groupBy=tag childrenOf=tag:A", "not both"},
    };
    for (String[] bad : cases) {
      assertBadRequest(() -> client.query("q", clause.formatted(bad[0])), bad[1]);
    }
  }

  /**
   * The first alias is 2 edits away, of 4 letters, which is not similar enough; the others are 3
   * away, of 7.
   */
  static void aNearerValueThatIsNotSimilarDoesNotCount(Client client) throws Exception {
    client.replaceAll(
        "[{'id':'b!1','aliases':['abxy','abcdxyz']},{'id':'a!2','aliases':'abcdxyz'}]");
    client.assertIds("a!2", "q", "{!metric f=aliases topK=1 minSimilarity=0.55}abcd");
  }
}
