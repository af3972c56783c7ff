package org.lucenemetric.solr;

import static org.lucenemetric.solr.Client.assertBadRequest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.solr.client.solrj.request.CoreAdminRequest;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrInputDocument;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.Layout;

public class TestSchema extends CoreTestCase {
  private static final String CLASS = MetricFieldType.class.getName();
  private static final int DOCS = 300;

  private static String type(String command, String name, String metric) {
    return "'%s':{'name':'%s','class':'%s','metric':'%s'}".formatted(command, name, CLASS, metric);
  }

  private record Column<T>(String field, Metric<T> metric, List<T> values, T query) {
    Column(String field, RandomValues<T> source) {
      this(field, source.metric(), source.list(random(), DOCS), source.next(random()));
    }

    String text(int doc) {
      return metric.format(values.get(doc));
    }

    double distance(int doc) {
      return metric.distance(query, values.get(doc));
    }

    void check() throws Exception {
      List<String> expected =
          IntStream.range(0, DOCS)
              .boxed()
              .sorted(Comparator.comparingDouble(this::distance))
              .limit(7)
              .map(TestSchema::id)
              .toList();
      QueryResponse response =
          client.query(
              "q",
              "{!metric f=" + field + " topK=7 v=$v}",
              "v",
              metric.format(query),
              "sort",
              "metricdist(" + field + ",$v) asc,id asc",
              "debugQuery",
              "true");
      assertEquals(metric.name(), expected, Client.ids(response));
      assertEquals(
          metric.name(), List.of("sprawl"), client.work(field, response).get("answeredBy"));
      String returned = (String) response.getResults().get(0).get(field);
      assertEquals(text(Integer.parseInt(expected.get(0)) - 1000), returned);
    }
  }

  private static String id(int doc) {
    return Integer.toString(1000 + doc);
  }

  public void testEveryMetricThroughTheSchemaApi() throws Exception {
    List<Column<?>> columns = new ArrayList<>();
    StringJoiner commands = new StringJoiner(",", "{", "}");
    for (RandomValues<?> source : RandomValues.all(random())) {
      String name = "m" + columns.size();
      columns.add(new Column<>(name, source));
      commands.add(type("add-field-type", name, source.metric().name()));
      commands.add(
          "'add-field':{'name':'%1$s','type':'%1$s','stored':%2$s}"
              .formatted(name, random().nextBoolean()));
    }
    client.schema(commands.toString());
    client.replaceAll("[]");
    List<SolrInputDocument> docs = new ArrayList<>();
    for (int doc = 0; doc < DOCS; doc++) {
      docs.add(new SolrInputDocument("id", id(doc)));
      for (Column<?> column : columns) {
        docs.get(doc).addField(column.field(), column.text(doc));
      }
    }
    client.solr().add(docs);
    client.solr().commit();
    for (Column<?> column : columns) {
      column.check();
    }
  }

  public void testLayoutAndDynamicFieldThroughTheSchemaApi() throws Exception {
    String layout =
        Layout.names().stream().filter(name -> name.endsWith("-tree")).findFirst().orElse("auto");
    client.schema(
        """
        {'add-field-type':{'name':'laid','class':'%s','metric':'damerau','layout':'%s'},
         'add-dynamic-field':{'name':'*_laid','type':'laid','stored':false},
         'add-copy-field':{'source':'tag','dest':'tag_laid'}}
        """
            .formatted(CLASS, layout));
    assertEquals(false, client.json("dynamicField/stored", "/schema/dynamicfields/*_laid"));
    client.replaceAll("[{'id':'1','tag':'abc'}]");
    client.assertIds("1", "q", "{!metric f=tag_laid radius=2}ca");
    try (var core = SERVER.getCoreContainer().getCore("test")) {
      SprawlInfo info =
          core.withSearcher(s -> SprawlInfo.of(s.getLeafContexts().get(0).reader(), "tag_laid"));
      assertEquals(Layout.forName(layout).name(), info.layoutName());
    }
  }

  public void testAnalyzersThroughTheSchemaApi() throws Exception {
    client.schema(
        """
        {'add-field-type':{'name':'cased','class':'%s','metric':'jaccard',
           'indexAnalyzer':{'tokenizer':{'name':'whitespace'}},
           'queryAnalyzer':{'tokenizer':{'name':'whitespace'},'filters':[{'name':'stop'},{'name':'lowercase'}]}},
         'add-field':{'name':'cased','type':'cased'}}
        """
            .formatted(CLASS));
    CoreAdminRequest.reloadCore("test", SERVER.getAdminClient());
    client.replaceAll("[{'id':'1','cased':'Red Fox'},{'id':'2','cased':'fox red'}]");
    client.assertIds("2", "q", "{!metric f=cased radius=0}the Red Fox");
  }

  public void testMetricChangedOverData() throws Exception {
    client.schema(
        "{%s,'add-field':{'name':'v','type':'v'}}"
            .formatted(type("add-field-type", "v", "euclidean:2")));
    client.replaceAll("[]");
    client.update("[{'id':'old','v':[3,4]}]"); // Not even committed.
    client.schema("{" + type("replace-field-type", "v", "manhattan:2") + "}");
    for (int step = 0; step < 3; step++) {
      for (String query :
          List.of(
              "{!metric f=v radius=9}0,0",
              "{!metric f=v topK=1}0,0",
              "v:3,4",
              "{!frange u=9}metricdist(v,'0,0')")) {
        assertBadRequest(() -> client.solr().deleteByQuery(query), "euclidean:2", "manhattan:2");
        assertBadRequest(() -> client.query("q", query), "'v'", "euclidean:2", "index again");
      }
      client.update("[{'id':'new','v':[3,4]}]");
      if (step == 0) {
        client.solr().commit();
      } else {
        client.solr().optimize();
      }
    }
    client.assertIds("new old", "q", "*:*", "sort", "id asc");
    client.replaceAll("[{'id':'again','v':[3,4]}]");
    client.assertIds("", "q", "{!metric f=v radius=6}0,0");
    client.assertIds("again", "q", "{!metric f=v radius=7}0,0");
  }

  public void testAnIndexWithoutSprawlsIsScannedAndSaysSo() throws Exception {
    Path index = Path.of(SERVER.getCoreContainer().getSolrHome(), "scanned", "data", "index");
    IndexWriterConfig stockCodec = new IndexWriterConfig().setCodec(TestUtil.getDefaultCodec());
    Metric<byte[]> metric = Metrics.hamming(16);
    try (Directory directory = FSDirectory.open(index);
        IndexWriter writer = new IndexWriter(directory, stockCodec)) {
      for (String hash : List.of("00ff", "ff00")) {
        writer.addDocument(List.of(new MetricField("hashes_unstored", metric, metric.parse(hash))));
      }
    }
    createCore("scanned", "", "");
    Client scanned = new Client(SERVER.getSolrClient("scanned"));
    QueryResponse response =
        scanned.query("q", "{!metric f=hashes_unstored radius=1}00fe", "debug", "query");
    assertEquals(1, response.getResults().getNumFound());
    assertEquals(List.of("00ff"), response.getResults().get(0).get("hashes_unstored"));
    assertEquals(List.of("scan"), scanned.work("hashes_unstored", response).get("answeredBy"));
    scanned.query("q", "{!metric f=hashes_unstored topK=1}00fe");
    assertTrue(counters("scanned", List.of("segmentsScanned")).get(0) > 0);
  }

  public void testAnotherCodecFactoryFailsToLoad() {
    String factory = "<codecFactory class='solr.SimpleTextCodecFactory'/>";
    Exception e = expectThrows(SolrException.class, () -> createCore("codec", "", factory));
    assertTrue(e.getMessage(), e.getMessage().contains("the codec does not support it"));
  }

  public void testBadSchemaFailsToLoad() {
    String type = "<fieldType name='bad' class='" + CLASS + "' %s/>";
    String[][] cases = {
      {type.formatted(""), "metric=\"levenshtein\""},
      {type.formatted("metric='nope'"), "nope"},
      {type.formatted("metric='cosine'"), "angular"},
      {type.formatted("metric='hamming'"), "hamming:"},
      {type.formatted("metric='jaccard' layout='nope'"), "auto"},
      {type.formatted("metric='jaccard' docValues='false'"), "remove docValues"},
      {type.formatted("metric='jaccard' docValuesFormat='Lucene90'"), "remove docValuesFormat"},
      {type.formatted("metric='jaccard' radius='1'"), "radius"},
      {
        type.formatted("metric='hamming:8'")
            .replace("/>", "><analyzer><tokenizer name='keyword'/></analyzer></fieldType>"),
        "takes no analyzer"
      },
      {"<field name='bad' type='hash' docValues='false'/>", "remove docValues"},
      {"<field name='bad' type='hash' docValuesFormat='Lucene90'/>", "from field 'bad'"},
    };
    for (int i = 0; i < cases.length; i++) {
      String core = "bad" + i;
      String[] bad = cases[i];
      String message =
          expectThrows(SolrException.class, () -> createCore(core, bad[0], "")).getMessage();
      assertTrue(message, message.contains(bad[1]));
    }
  }

  public void testSchemaApiRefusesABadTypeAndStaysUp() throws Exception {
    assertBadRequest(
        () -> client.schema("{" + type("add-field-type", "no", "cosine") + "}"), "angular");
    assertBadRequest(
        () ->
            client.schema("{'add-field':{'name':'no','type':'hash','docValuesFormat':'Lucene90'}}"),
        "remove docValuesFormat");
    client.replaceAll("[{'id':'1','hash':'0000'}]");
    client.assertIds("1", "q", "hash:0000");
  }
}
