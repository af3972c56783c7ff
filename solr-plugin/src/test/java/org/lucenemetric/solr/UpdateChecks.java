package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.solr.common.util.TimeSource;
import org.apache.solr.util.TimeOut;

/**
 * Updates that must neither lose a document nor change a value; on a core or on a cluster.
 *
 * @param shards for each shard, a client for each of its replicas, which must all hold the same
 */
record UpdateChecks(Client client, List<List<Client>> shards) {
  private static final String IN_PLACE = "[{'id':'1','pop':{'inc':1}}]";
  private static final String ATOMIC = "[{'id':'1','tag':{'set':'x'}}]";

  void run() throws Exception {
    deletesIgnoreTheTimeLimit();
    deletesKeepTheirPreFilter();
    arraysSurviveAnUpdateInPlace();
    processorsDoNotReshapeValues();
    atomicUpdatesDoNotDependOnCommits();
    processorsOnEitherSideOfTheDistributor();
    assertReplicasAgree("/select", "q", "*:*", "sort", "id asc", "distrib", "false");
  }

  /** Makes an update, and compares what the replicas have logged for document 1. */
  private void update(String json, String... params) throws Exception {
    client.update(json, params);
    assertReplicasAgree("/get", "ids", "1", "distrib", "false");
  }

  /** Waits, as a TLOG replica takes a while to copy its leader's index. */
  private void assertReplicasAgree(String path, String... request) throws Exception {
    for (List<Client> replicas : shards) {
      TimeOut wait = new TimeOut(30, TimeUnit.SECONDS, TimeSource.NANO_TIME);
      while (true) {
        Set<Object> answers = new HashSet<>();
        for (Client replica : replicas) {
          answers.add(replica.json("response/docs", path, request));
        }
        if (answers.size() == 1) {
          break;
        }
        assertFalse("the replicas differ: " + answers, wait.hasTimedOut());
        wait.sleep(50);
      }
    }
  }

  private void processorsOnEitherSideOfTheDistributor() throws Exception {
    update("[{'id':'1','barcode':'007'}]");
    update(ATOMIC, "update.chain", "late");
    assertValue("'007'", "barcode");
    // A list that a processor makes is a set's tokens, as one that a client sends is.
    for (String chain : List.of("early", "late")) {
      update("[{'id':'1','labels':['new york','oslo']}]", "update.chain", chain);
      assertValue("'[\\'new york\\',\\'oslo\\']'", "tokens");
    }
  }

  /** Checks a field of document 1, from the update log and then from the index. */
  private void assertValue(String expected, String field) throws Exception {
    client.assertJson(expected, "doc/" + field, "/get", "id", "1");
    client.solr().commit();
    client.assertJson(expected, "response/docs[0]/" + field, "/select", "q", "id:1");
  }

  private void deletesIgnoreTheTimeLimit() throws Exception {
    for (String delete :
        List.of(
            "{!metric f=points radius=0.5}7",
            "points:7",
            "{!metric f=points focus=7 radius=1}7",
            "{!frange u=0}metricdist(points,7)")) {
      client.replaceAll("[]");
      client.update(
          IntStream.range(0, 60)
              .mapToObj(i -> "{'id':'" + i + "','points':" + i + "}")
              .collect(Collectors.joining(",", "[", "]")));
      client.update("{'delete':{'query':'" + delete + "'}}", "timeAllowed", "1");
      client.solr().commit();
      assertEquals(delete, 59, client.query("q", "*:*").getResults().getNumFound());
      client.assertIds("", "q", "id:7");
    }
  }

  private void deletesKeepTheirPreFilter() throws Exception {
    client.replaceAll("[{'id':'1','points':0,'rank':1},{'id':'2','points':0,'rank':2}]");
    String delete = "{!metric f=points radius=1 preFilter='%s'}0";
    assertBadRequest(
        () -> client.solr().deleteByQuery(delete.formatted("{!collapse field=tag}")),
        "post-filter");
    client.solr().deleteByQuery(delete.formatted("{!frange l=2 cache=false}rank"));
    client.solr().commit();
    client.assertIds("1", "q", "*:*");
  }

  private void arraysSurviveAnUpdateInPlace() throws Exception {
    client.replaceAll("[]");
    String[][] cases = {
      {"token_sets", "[['a','b'],['c','d']]", "['[\\'a\\',\\'b\\']','[\\'c\\',\\'d\\']']"},
      {"vectors", "[[1,2],[3,4]]", "['1,2','3,4']"},
      {"tokens", "['new york']", "'[\\'new york\\']'"},
      {"tokens", "[]", "'[]'"},
    };
    for (String[] value : cases) {
      update("[{'id':'1','pop':1,'%s':%s}]".formatted(value[0], value[1]));
      update(IN_PLACE, "update.partial.requireInPlace", "true");
      update(ATOMIC);
      assertValue(value[2], value[0]);
    }
  }

  private void processorsDoNotReshapeValues() throws Exception {
    client.replaceAll("[]");
    String[][] chains = {{"update.chain", "tidy"}, {"processor", "remove-blank,trim,parse-float"}};
    for (String[] chain : chains) {
      update(
          """
          [{'id':'1', 'tokens':['new york'], 'token_sets':[['a','b'],[]], 'vectors':[[1,2],[3,4]],
            'hash':' 0070 ', 'vector':'1,2', 'name_edit':'007'},
           {'id':'2', 'tokens':[]}]
          """,
          chain);
      assertValue("['1,2','3,4']", "vectors");
      client.assertIds("1", "q", "name_edit:007");
      assertValue("'0070'", "hash");
      assertValue("'1,2'", "vector");
      client.assertIds("1", "q", "{!metric f=tokens radius=0}[\"new york\"]");
      client.assertIds("2", "q", "{!metric f=tokens radius=0}[]");
      client.assertIds("1", "q", "token_sets:\"b a\" AND token_sets:\"[]\"");
      assertBadRequest(() -> update("[{'id':'3','tokens':[['a'],'b']}]", chain), "nested");
    }
    client.update(
        "[{'id':'bad','vectors':[[1,'x']]},{'id':'good','vectors':[[5,6]]}]",
        "update.chain",
        "tolerant");
    client.solr().commit();
    client.assertIds("good", "q", "id:(bad good)");
    update("[{'id':'1','vector':[1,2]}]", "processor", "clone");
    assertValue("[1,2]", "components");
  }

  private void atomicUpdatesDoNotDependOnCommits() throws Exception {
    client.replaceAll("[]");
    String[][] cases = {
      {"vectors", "[[1,2],[3,4]]", "{'remove':[[1,2]]}", "['3,4']"},
      {"vectors", "[[1,2],[3,4]]", "{'remove':[1,2]}", "['3,4']"},
      {"vectors", "[[1,2],[3,4]]", "{'removeregex':'1,.'}", "['3,4']"},
      {"vectors", "[1,2]", "{'add-distinct':[[1,2],[3,4]]}", "['1,2','3,4']"},
      {"hashes_unstored", "['00FF','0001']", "{'remove':'00ff'}", "['0001']"},
      {"vectors_unstored", "[[1,2],[1,2]]", "{'remove':[[1,2]]}", "null"},
      {"tokens", "'red cloth'", "{'remove':'blue'}", "'red cloth'"},
      {"tokens", "'red cloth'", "{'remove':'red cloth'}", "null"},
      {"tokens", "'red cloth'", "{'remove':'red'}", "'red cloth'"},
      {"tokens", "['red','wool']", "{'remove':['red','wool']}", "null"},
      {"tokens", "null", "{'add':'red cloth'}", "'red cloth'"},
    };
    for (boolean commit : new boolean[] {false, true}) {
      for (String[] edit : cases) {
        update("[{'id':'1','%s':%s}]".formatted(edit[0], edit[1]));
        if (commit) {
          client.solr().commit();
        }
        update("[{'id':'1','%s':%s}]".formatted(edit[0], edit[2]));
        client.assertJson(edit[3], "doc/" + edit[0], "/get", "id", "1");
      }
    }
    update("[{'id':'1','tokens':'red cloth'}]");
    assertBadRequest(() -> update("[{'id':'1','tokens':{'add':'blue'}}]"), "multiValued");
    assertValue("'red cloth'", "tokens");
  }
}
