package org.lucenemetric.solr;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;
import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.solr.SolrTestCaseJ4;
import org.apache.solr.client.solrj.beans.Field;
import org.apache.solr.client.solrj.request.QueryRequest;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrDocument;

/** Metric clauses and fields beside Solr's other features; on a core or on a cluster. */
public record SearchChecks(Client client) {
  /** Keys that start with {@code a!} and {@code b!} go to different shards. */
  private static final String DOCS =
      """
      [{'id':'a!1','vector':[1,0],'hash':'00ff','hashes':['00ff'],'tag':'a','text':'red fox'},
       {'id':'b!2','vector':[2,0],'hash':'00FF','hashes':['00ff'],'tag':'b','text':'red hen'},
       {'id':'a!6','vector':[6,0],'hash':'ff00','hashes':['ff00'],'tag':'b','text':'red ant'},
       {'id':'b!none','tag':'a','text':'red bee'}]
      """;

  /** Runs the checks, given a client for the core that gets the keys with {@code a!}. */
  void run(Client core) throws Exception {
    client.replaceAll(DOCS);
    aggregatesLeaveOutDocumentsWithNoValue();
    highlights();
    facetsExcludeATaggedTopK();
    everyFacetMethodCounts();
    whatCannotWorkIsRefused();
    handlersOfOneCore(core);
    beansComeBack();
  }

  private void aggregatesLeaveOutDocumentsWithNoValue() throws Exception {
    String[][] cases = {
      {"avg(%s)", "3.0"},
      {"sum(%s)", "9.0"},
      {"sumsq(%s)", "41.0"},
      {"min(%s)", "1.0"},
      {"max(%s)", "6.0"},
      {"avg(div(%s,2))", "1.5"},
      {"max(rint(%s))", "6.0"},
      {"missing(%s)", "1"},
      {"max(def(%s,9))", "9.0"},
    };
    String distance = "metricdist(vector,$at)";
    for (String[] stat : cases) {
      String facet = "{x:'" + stat[0].formatted(distance) + "'}";
      client.assertJson(
          stat[1], "facets/x", "/select", "q", "*:*", "at", "0,0", "json.facet", facet);
    }
    client.assertJson(
        "3.0",
        "stats/stats_fields/x/mean",
        "/select",
        "q",
        "*:*",
        "at",
        "0,0",
        "stats",
        "true",
        "stats.field",
        "{!func key=x}" + distance);
    client.assertIds(
        "a!1 b!2 a!6 b!none", "q", "{!func}recip(" + distance + ",1,1,1)", "at", "0,0");
    client.assertJson(
        "[{'id':'b!none'}]",
        "response/docs",
        "/select",
        "q",
        "-vector:*",
        "at",
        "0,0",
        "fl",
        "id,km:div(%1$s,1000),m:if(exists(%1$s),rint(%1$s),%1$s)".formatted(distance));
  }

  private void highlights() throws Exception {
    String fox = "'a!1':{'text':['<em>red</em> fox']}";
    String hen = "'b!2':{'text':['<em>red</em> hen']}";
    String ant = "'a!6':{'text':['<em>red</em> ant']}";
    String[][] cases = {
      {"+{!metric f=vector topK=2 v=0,0}", fox + "," + hen},
      {"+{!metric f=vector topK=1 preFilter=tag:b v=0,0}", hen},
      {"+{!metric f=vector radius=3 preFilter=tag:b v=0,0}", hen},
      {"+tag:b -{!metric f=vector topK=2 v=0,0}", ant},
    };
    for (String method : List.of("unified", "original")) {
      for (String[] query : cases) {
        client.assertJson(
            "{" + query[1] + "}",
            "highlighting",
            "/select",
            "q",
            "+text:red " + query[0],
            "hl",
            "true",
            "hl.fl",
            "text",
            "hl.method",
            method,
            // Without this, Solr's own filter on the tag would lose the highlights.
            "hl.requireFieldMatch",
            "" + query[0].startsWith("+tag"));
      }
    }
  }

  private void facetsExcludeATaggedTopK() throws Exception {
    QueryResponse response =
        client.query(
            "q",
            "{!metric f=vector topK=2 excludeTags=T}0,0",
            "fq",
            "{!metric tag=T f=vector topK=1}0,0",
            "facet",
            "true",
            "facet.mincount",
            "1",
            "facet.field",
            "{!ex=T}id",
            "json.facet",
            "{ids:{terms:{field:id,domain:{excludeTags:T}}}}");
    assertEquals(List.of("a!1"), Client.ids(response));
    assertEquals("[a!1 (1), b!2 (1)]", response.getFacetField("id").getValues().toString());
    assertEquals(
        2, response.getJsonFacetingResponse().getBucketBasedFacets("ids").getBuckets().size());
  }

  private void everyFacetMethodCounts() throws Exception {
    for (String field : List.of("hash", "hashes")) {
      for (String method : List.of("fc", "fcs", "uif", "enum")) {
        for (String facet : List.of(field, "{!facet.method=" + method + "}" + field)) {
          client.assertJson(
              "['00ff',2,'ff00',1]",
              "facet_counts/facet_fields/" + field,
              "/select",
              "q",
              "*:*",
              "facet",
              "true",
              "facet.field",
              facet,
              facet.equals(field) ? "facet.method" : "x",
              method);
        }
      }
      for (String method : List.of("dv", "uif", "dvhash", "enum")) {
        client.assertJson(
            "[{'val':'00ff','count':2},{'val':'ff00','count':1}]",
            "facets/f/buckets",
            "/select",
            "q",
            "*:*",
            "json.facet",
            "{f:{type:terms,sort:'index asc',field:%s,method:%s}}".formatted(field, method));
      }
    }
  }

  private void whatCannotWorkIsRefused() throws Exception {
    for (String field : List.of("hash", "hashes")) {
      String[][] cases = {
        {"stats.field", "stats", "true", "stats.field", "{!key=k}" + field},
        {"group.field", "group", "true", "group.field", field},
        {"facet.prefix", "facet", "true", "facet.field", field, "facet.prefix", "00"},
        {"facet.contains", "facet", "true", "facet.field", field, "facet.contains", "00"},
        {"facet.interval", "facet", "true", "facet.interval", field, "facet.interval.set", "[0,1]"},
        {"prefix", "json.facet", "{f:{type:terms,prefix:'00',field:" + field + "}}"},
        {"joins", "fq", "{!join from=%1$s to=%1$s}tag:a".formatted(field)},
        {"joins", "fq", "tag:b AND {!join from=$f to=name score=max v=tag:a}", "f", field},
        {"joins", "json.facet", "{f:{query:{q:'*:*',domain:{join:{from:name,to:" + field + "}}}}}"},
        {"{!terms}", "fq", "{!terms f=" + field + "}00ff"},
      };
      for (String[] use : cases) {
        String[] params =
            Stream.concat(Stream.of("q", "*:*"), Stream.of(use).skip(1)).toArray(String[]::new);
        assertBadRequest(() -> client.query(params), "'" + field + "': a metric field", use[0]);
      }
    }
    client.assertIds(
        "a!1", "q", "{!join from=hashes to=hashes method=topLevelDV}text:fox", "fq", "tag:a");
  }

  private void handlersOfOneCore(Client core) throws Exception {
    String[] export = {"q", "text:fox", "sort", "id asc", "fl", "hashes"};
    core.assertJson("[{'hashes':['00ff']}]", "response/docs", "/export", export);
    export[export.length - 1] = "id,hash";
    assertBadRequest(() -> core.text("json", "/export", export));

    String[] groups = {
      "q", "*:*", "distrib", "false", "group", "true", "group.func", "metricdist(bits,'0001')"
    };
    assertNull(
        core.query(groups)
            .getGroupResponse()
            .getValues()
            .get(0)
            .getValues()
            .get(0)
            .getGroupValue());

    core.assertJson("'00ff'", "doc/lucene/hash/value", "/admin/luke", "id", "a!1");

    String analysis =
        core.text(
            "json",
            "/analysis/field",
            "analysis.fieldname",
            "name_edit",
            "analysis.fieldvalue",
            "x".repeat(300));
    assertTrue(analysis, analysis.contains("\"text\":\"" + "x".repeat(300) + "\""));
    QueryRequest bad =
        new QueryRequest(
            SolrTestCaseJ4.params("analysis.fieldname", "hash", "analysis.fieldvalue", "xyzw"));
    bad.setPath("/analysis/field");
    assertBadRequest(() -> bad.process(core.solr()), "hex");
  }

  /** The bean of the manual: values come back as text, which a setter can turn into any type. */
  public static final class Image {
    @Field public String id;
    @Field public List<String> vectors;
    private byte[] hash;

    public byte[] getHash() {
      return hash.clone();
    }

    @Field
    public void setHash(String hex) {
      hash = HexFormat.of().parseHex(hex);
    }
  }

  private void beansComeBack() throws Exception {
    Image sent = new Image();
    sent.id = "bean";
    sent.vectors = List.of("1,2", "3,4");
    sent.setHash("12ab");
    client.solr().addBean(sent);
    SolrDocument logged = client.solr().getById("bean");
    client.solr().commit();
    for (Image read :
        List.of(
            client.solr().getBinder().getBean(Image.class, logged),
            client.query("q", "id:bean").getBeans(Image.class).get(0))) {
      assertEquals(sent.vectors, read.vectors);
      assertArrayEquals(sent.getHash(), read.getHash());
    }
  }
}
