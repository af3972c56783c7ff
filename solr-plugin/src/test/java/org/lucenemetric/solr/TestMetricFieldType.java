package org.lucenemetric.solr;

import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.List;
import java.util.Map;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.util.Utils;

public class TestMetricFieldType extends CoreTestCase {

  /** Checks document 1 from the update log, and then from the index in every way to fetch it. */
  private static void assertValues(String json) throws Exception {
    Map<?, ?> expected = (Map<?, ?>) Utils.fromJSONString(json.replace('\'', '"'));
    for (boolean committed : new boolean[] {false, true}) {
      if (committed) {
        client.solr().commit();
      }
      Map<?, ?> asJson = (Map<?, ?>) client.json("doc", "/get", "id", "1");
      SolrDocument asBinary = client.solr().getById("1");
      expected.forEach((field, value) -> assertEquals(field + "", value, asJson.get(field)));
      expected.forEach((field, value) -> assertEquals(field + "", value, asBinary.get(field)));
    }
    for (Map.Entry<?, ?> field : expected.entrySet()) {
      for (String fl : List.of("*", "id," + field.getKey())) {
        String[] request = {"q", "id:1", "fl", fl};
        String path = "response/docs[0]/" + field.getKey();
        assertEquals(fl, field.getValue(), client.json(path, "/select", request));
        assertEquals(
            fl, field.getValue(), client.query(request).getResults().get(0).get(field.getKey()));
      }
    }
  }

  public void testValuesComeBackAndSurviveAtomicUpdates() throws Exception {
    String values =
        """
        'name':'Tromsø', 'hash':'00FF', 'hashes':['ffff','0001'], 'hash_unstored':'0f0f',
        'hashes_unstored':['0001','ffff'], 'my_hash':'1234', 'place':'48.85,2.35', 'hour':'23'
        """;
    client.replaceAll("[]");
    client.update("[{'id':'1'," + values + "}]");
    assertValues("{" + values + "}");
    client.update("[{'id':'1','tag':{'set':'a'}}]");
    assertValues("{" + values + "}");
    client.assertIds("1", "q", "name_edit:tromso AND my_hash:1234 AND hashes_unstored:ffff");
    assertEquals(
        "hash,hash_unstored,hashes_unstored\n00FF,0f0f,\"0001,ffff\"\n",
        client.text("csv", "/select", "q", "*:*", "fl", "hash,hash_unstored,hashes_unstored"));

    // On its own, this update would qualify for Solr's in-place path.
    client.update("[{'id':'1','hash_unstored':{'set':'aaaa'}}]");
    client.update(
        """
        [{'id':'1', 'hash':{'set':null}, 'hashes':{'add':'0002','remove':'ffff'},
          'hashes_unstored':{'remove':['0001']}, 'name':{'set':'Bodø'}}]
        """);
    assertValues(
        "{'hash':null, 'hashes':['0001','0002'], 'hash_unstored':'aaaa', 'hashes_unstored':['ffff']}");
    client.assertIds(
        "1", "q", "hash_unstored:aaaa AND name_edit:bodo AND -hash:* AND -hashes:ffff");
  }

  public void testUpdates() throws Exception {
    new UpdateChecks(client, List.of()).run();
  }

  public void testAFieldThatIsOnlySearched() throws Exception {
    client.replaceAll("[{'id':'1','hash_hidden':'00ff'}]");
    assertValues("{'hash_hidden':null}");
    client.assertIds("1", "q", "{!metric f=hash_hidden radius=1}00fe");
  }

  public void testArraysInJson() throws Exception {
    client.replaceAll("[]");
    client.update(
        """
        [{'id':'1', 'vector':[1,2.5], 'vectors':[[1,2],[3,4]], 'points':[1,2,3],
          'place':[48.85,2.35], 'tokens':['new york','oslo'], 'token_sets':[['a','b'],'c d']}]
        """);
    assertValues(
        "{'vector':'1,2.5', 'vectors':['1,2','3,4'], 'points':['1','2','3'], 'place':'48.85,2.35'}");
    client.update("[{'id':'1','vector':{'set':[7,8]},'vectors':{'add':[5,6],'remove':[[1,2]]}}]");
    assertValues("{'vector':'7,8', 'vectors':['3,4','5,6']}");
    client.assertIds("1", "q", "{!metric f=tokens radius=0}[\"oslo\",\"new york\"]");
    client.assertIds("", "q", "{!metric f=tokens radius=0}oslo new york");
    client.assertIds("1", "q", "token_sets:\"b a\" AND token_sets:\"d c\"");

    client.update("[{'id':'1','vectors':[1,2],'tokens':[]}]");
    client.update("[{'id':'1','vectors':{'add':[3,4]}}]");
    assertValues("{'vectors':['1,2','3,4'], 'tokens':'[]'}");
    client.assertIds("1", "q", "{!metric f=tokens radius=0}[]");
  }

  public void testAtomicAddAndRemoveDoNotTurnASetIntoAToken() throws Exception {
    client.replaceAll("[{'id':'1','tokens':['new york','oslo']}]");
    assertBadRequest(
        () -> client.update("[{'id':'1','tokens':{'add':'rome'}}]"), "'tokens'", "multiValued");
    client.update("[{'id':'1','tokens':{'remove':'rome'}}]");
    client.solr().commit();
    client.assertIds("1", "q", "{!metric f=tokens radius=0}[\"oslo\",\"new york\"]");
  }

  public void testXmlCsvAndSolrJ() throws Exception {
    client.replaceAll("[]");
    client.post(
        "/update",
        "text/xml",
        """
        <add><doc><field name="id">1</field><field name="hash">00ff</field>
          <field name="vector">1</field><field name="vector">2</field>
          <field name="vectors">[3, 4]</field><field name="vectors">5,6</field></doc></add>
        """);
    assertValues("{'hash':'00ff', 'vector':'1,2', 'vectors':['[3, 4]','5,6']}");
    client.post("/update", "text/csv", "id,hash,vector,place\n1,0001,\"3,4\",\n");
    assertValues("{'hash':'0001', 'vector':'3,4', 'place':null}");
    SolrInputDocument doc = new SolrInputDocument("id", "1");
    doc.setField("hash", new byte[] {0x12, (byte) 0xab});
    doc.setField("vector", List.of(1.5f, 2f));
    doc.setField("vectors", List.of(List.of(1, 2), List.of(3, 4)));
    doc.setField("hour", 7.5);
    client.solr().add(doc);
    assertValues("{'hash':'12ab', 'vector':'1.5,2.0', 'vectors':['1,2','3,4'], 'hour':'7.5'}");
  }

  public void testStandardSyntax() throws Exception {
    client.replaceAll(
        "[{'id':'1','hash':'00ff'},{'id':'2','hash':'00FE','hashes':'0001'},{'id':'3'}]");
    client.assertIds("1", "q", "hash:00FF");
    client.assertIds("2", "q", "{!field f=hash}00fe");
    client.assertIds("1 2", "q", "hash:(00ff 00fe 0000)");
    client.assertIds("1", "q", "*:*", "fq", "hash:(00ff " + "0000 ".repeat(20) + ")");
    client.assertIds("1 2", "q", "hash:*");
    client.assertIds("2", "q", "hashes:[* TO *]");
    client.assertIds("3", "q", "-hash:*");
    assertBadRequest(() -> client.query("q", "hash:zz"), "'hash'");
    for (String query :
        List.of("hash:00*", "hash:0?ff", "hash:[0000 TO ffff]", "{!knn f=hash}[1]")) {
      assertBadRequest(() -> client.query("q", query), "'hash'", "{!metric");
    }
    assertBadRequest(() -> client.query("q", "*:*", "sort", "hash asc"), "metricdist(hash");
  }

  public void testFacetingOnValues() throws Exception {
    client.replaceAll(
        "[{'id':'1','hash':'00ff','hashes':'0001'},{'id':'2','hash':'00FF','hashes':'0001'}]");
    assertFacetOfTwo("hash", "00ff");
    assertFacetOfTwo("hashes", "0001");
  }

  private static void assertFacetOfTwo(String field, String value) throws Exception {
    String[] request = {
      "q", "*:*", "facet", "true", "facet.field", field, "json.facet", "{f:{terms:" + field + "}}"
    };
    assertEquals(
        List.of(value, 2L), client.json("facet_counts/facet_fields/" + field, "/select", request));
    assertEquals(
        Map.of("val", value, "count", 2L), client.json("facets/f/buckets[0]", "/select", request));
  }

  public void testBadValuesLeaveTheCoreIndexing() throws Exception {
    client.replaceAll("[]");
    client.update("[{'id':'before','hash':'0000'}]");
    String[][] cases = {
      {"hash", "'abc'", "4"},
      {"hash", "['0000','0001']", "multiValued"},
      {"hashes", "['0000','xyzw']", "hex"},
      {"vector", "[1,2,3]", "3"},
      {"vector", "[[1,2],[3,4]]", "multiValued"},
      {"vector", "'1,NaN'", "NaN"},
      {"vectors", "[1,2,3,4]", "4"},
      {"vectors", "[[1,[2]]]", "nested"},
      {"place", "'91,0'", "91"},
      {"hour", "25", "25"},
      {"name_edit", "'" + "x".repeat(40_000) + "'", "bytes"},
    };
    for (String[] bad : cases) {
      assertBadRequest(
          () -> client.update("[{'id':'bad','" + bad[0] + "':" + bad[1] + "}]"),
          "field '" + bad[0] + "': ",
          bad[2]);
    }
    assertBadRequest(() -> client.update("[{'id':'before','hash':{'set':'z'}}]"), "'hash'");
    client.update("[{'id':'after','hash':'0000'}]");
    client.solr().commit();
    client.assertIds("before after", "q", "*:*");
  }
}
