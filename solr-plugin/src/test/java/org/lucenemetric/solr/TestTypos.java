package org.lucenemetric.solr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.client.solrj.SolrClient;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.client.solrj.response.SpellCheckResponse;
import org.apache.solr.client.solrj.response.SpellCheckResponse.Suggestion;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.junit.BeforeClass;
import org.junit.function.ThrowingRunnable;
import org.lucenemetric.metric.internal.text.LevenshteinKernel;

/** The parser and the spellchecker for misspelt words, on one core and on two shards alike. */
public class TestTypos extends CoreTestCase {
  private static final String SCHEMA =
      """
      <field name="title" type="typos"/>
      <field name="body" type="typos"/>
      <field name="english" type="english"/>
      <fieldType name="typos" class="solr.TextField" postingsFormat="LuceneMetricTerms1">
        <analyzer><tokenizer name="standard"/><filter name="lowercase"/></analyzer>
      </fieldType>
      <fieldType name="english" class="solr.TextField">
        <analyzer>
          <tokenizer name="standard"/><filter name="lowercase"/><filter name="stop"/>
          <filter name="asciiFolding" preserveOriginal="true"/>
        </analyzer>
      </fieldType>
      """;

  private static final String CONFIG =
      """
      <queryParser name="typos" class="org.lucenemetric.solr.TyposQParserPlugin"/>
      <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
        <lst name="spellchecker">
          <str name="classname">org.lucenemetric.solr.TyposSpellChecker</str>
          <str name="field">title</str>
        </lst>
      </searchComponent>
      <requestHandler name="/typos" class="solr.SearchHandler">
        <lst name="defaults"><str name="defType">typos</str><str name="qf">title</str></lst>
        <arr name="last-components"><str>spellcheck</str></arr>
      </requestHandler>
      """;

  private static final List<String> CORES = List.of("whole", "even", "odd");
  private static final String KETTLE = "Stainless steel kettle with a built-in thermometer";

  /** The parameter that makes a request search the two shards, while a check runs on those. */
  private String shards;

  @BeforeClass
  public static void createCores() throws Exception {
    for (String core : CORES) {
      createCore(core, SCHEMA, CONFIG);
    }
  }

  /** Makes these texts the only documents, with their places as ids, and shares them out. */
  private static void index(String field, String... texts) throws Exception {
    for (String core : CORES) {
      SolrClient solr = SERVER.getSolrClient(core);
      solr.deleteByQuery("*:*");
      List<SolrInputDocument> docs = new ArrayList<>();
      for (int id = 0; id < texts.length; id++) {
        if (core.equals("whole") || core.equals(CORES.get(1 + id % 2))) {
          docs.add(sdoc("id", "" + id, "rank", id, field, texts[id]));
        }
      }
      if (!docs.isEmpty()) {
        solr.add(docs);
      }
      solr.commit();
    }
  }

  private static void delete(String query) throws Exception {
    for (String core : CORES) {
      SERVER.getSolrClient(core).deleteByQuery(query);
      SERVER.getSolrClient(core).commit();
    }
  }

  private void onCoreAndShards(ThrowingRunnable check) throws Throwable {
    shards = null;
    check.run();
    shards = SERVER.getBaseUrl() + "/even," + SERVER.getBaseUrl() + "/odd";
    check.run();
  }

  private QueryResponse query(String text, String... more) throws Exception {
    ModifiableSolrParams params = params(more).set("q", text).set("qt", "/typos").set("rows", 999);
    return SERVER.getSolrClient("whole").query(params.set("shards", shards));
  }

  private void assertRanks(String ids, String text, String... more) throws Exception {
    assertEquals(text, ids, String.join(" ", Client.ids(query(text, more))));
  }

  private void assertFinds(String ids, String text, String... more) throws Exception {
    List<String> found = Client.ids(query(text, more)).stream().sorted().toList();
    assertEquals(text, ids, String.join(" ", found));
  }

  public void testSyntax() throws Throwable {
    index("title", KETTLE, "Thermal mitten", "Kettle bell", "Garden thermometer", "ox", "cattle");
    onCoreAndShards(
        () -> {
          assertFinds("0", "Thermomiter ketle", "mm", "100%");
          assertFinds("0", "thermomiter ketle", "q.op", "AND", "sow", "true");
          assertFinds("0", "thermomiter ketle", "mm", "100%", "qf", "title^2 body english tag");
          assertFinds("0 2 3", "thermomiter ketle");
          assertFinds("0", "+title:thermomiter +(ketle OR zzzzzz)^2");
          assertFinds("0 2", "ketle (");
          assertFinds("", "ketle", "maxEdits", "0");
          assertFinds("", "ax");
          assertFinds("0 4", "ax", "maxEdits", "1");
          assertFinds("", "termomitre");
          assertFinds("0 3", "Termomitre~3");
          assertFinds("0 3", "termomitre", "maxEdits", "3");
          assertFinds("", "ketle~0");
          assertFinds("", "\"ketle\"");
          assertFinds("2 5", "kettle -steel");
          assertFinds("0 2 5", "kettle -stel");
          assertFinds("2 5", "kettle -stel~1");
          assertRanks("3 0", "thermomiter");
          assertRanks("0 3", "thermomiter", "bq", "id:0^9");
          Client.assertBadRequest(() -> query("a", "maxEdits", "-1"), "maxEdits", "'-1'");
        });
  }

  public void testExactWordRanksFirst() throws Throwable {
    index("title", "kettel", "kettle", "other", "kettle", "words", "kettle", "here", "too");
    onCoreAndShards(() -> assertRanks("1 3 5 0", "kettle", "sort", "score desc,id asc"));
  }

  public void testUnfinishedWord() throws Throwable {
    index("title", "Marlow", "Marrowgate Junction", "Barrow", "Maroon", "Junction Road");
    String[] typing = {"lastWordPrefix", "true", "mm", "100%", "sort", "score desc,id asc"};
    onCoreAndShards(
        () -> {
          assertRanks("1 0 3", "Marowg", typing);
          assertRanks("1", "Marowg~1", typing);
          assertRanks("1", "junktion marr", typing);
          assertRanks("", "junc marr", typing);
          assertRanks("", "\"junc\"", typing);
          assertRanks("", "junc");
        });
  }

  public void testAnalyzersAndAFieldWithNoSprawl() throws Throwable {
    index("english", "The creme brulee", "Cremation");
    onCoreAndShards(
        () -> {
          assertFinds("0", "the crème brûle", "qf", "english", "mm", "100%");
          assertFinds("0 1", "creme", "qf", "english", "lastWordPrefix", "true");
          assertFinds("0", "creme the", "qf", "english", "lastWordPrefix", "true");
        });
  }

  public void testHighlighting() throws Throwable {
    index("title", KETTLE);
    String marked = KETTLE.replaceAll("steel|kettle|thermometer", "<em>$0</em>");
    onCoreAndShards(
        () -> {
          for (String method : List.of("unified", "original")) {
            String[] params = {
              "hl", "true", "hl.fl", "title", "hl.method", method, "lastWordPrefix", "true"
            };
            QueryResponse response = query("turmomitre~4 stell ketl", params);
            assertEquals(method, List.of(marked), response.getHighlighting().get("0").get("title"));
          }
        });
  }

  public void testSuggestions() throws Throwable {
    index(
        "title",
        "lantern lantern lantern lantern lantern lectern lectern pattern saucepan".split(" "));
    onCoreAndShards(
        () -> {
          assertEquals("[lantern 5, lectern 2, pattern 1]", suggest("lanturn", 3));
          assertEquals("[lantern 5]", suggest("lanturn", 3, "spellcheck.accuracy", "0.8"));
          assertEquals("[]", suggest("pattern", 3));
          assertEquals(
              "[lantern 5]", suggest("pattern", 3, "spellcheck.alternativeTermCount", "1"));
          assertEquals("[lantern 5]", suggest("lectern", 3, "spellcheck.onlyMorePopular", "true"));
          SpellCheckResponse collated =
              query("patern saucepan", "spellcheck", "true", "spellcheck.collate", "true")
                  .getSpellCheckResponse();
          assertEquals("pattern saucepan", collated.getCollatedResult());
          assertEquals(List.of("pattern"), collated.getSuggestion("patern").getAlternatives());
        });
    delete("title:pattern");
    onCoreAndShards(() -> assertEquals("[lantern 5, lectern 2]", suggest("lanturn", 3)));
  }

  /** Returns the suggestions for the first word, each with its count. */
  private String suggest(String text, int count, String... more) throws Exception {
    List<String> params = new ArrayList<>(List.of(more));
    params.addAll(List.of("spellcheck", "true", "spellcheck.extendedResults", "true"));
    params.addAll(List.of("spellcheck.count", "" + count));
    Suggestion found =
        query(text, params.toArray(String[]::new))
            .getSpellCheckResponse()
            .getSuggestion(text.split(" ")[0]);
    return IntStream.range(0, found == null ? 0 : found.getNumFound())
        .mapToObj(
            i -> found.getAlternatives().get(i) + " " + found.getAlternativeFrequencies().get(i))
        .toList()
        .toString();
  }

  public void testAgainstBruteForce() throws Throwable {
    List<String> vocabulary = Stream.generate(() -> word(5, 9)).limit(300).toList();
    String[] texts = new String[600];
    Arrays.setAll(texts, id -> pickRandom(vocabulary.toArray(String[]::new)));
    index("title", texts);
    delete("rank:[500 TO *]");
    Map<String, Long> counts =
        Stream.of(texts).limit(500).collect(Collectors.groupingBy(t -> t, Collectors.counting()));
    onCoreAndShards(
        () -> {
          for (int round = 0; round < 10; round++) {
            String word = word(7, 9) + "z";
            int edits = 1 + random().nextInt(3);
            QueryResponse response =
                query(word + "~" + edits, "sort", "rank asc", "debugQuery", "true");
            assertEquals(
                IntStream.range(0, 500)
                    .filter(id -> edits(word, texts[id]) <= edits)
                    .mapToObj(id -> "" + id)
                    .toList(),
                Client.ids(response));
            assertEquals(List.of("sprawl"), client.work("title", response).get("answeredBy"));

            int count = 1 + random().nextInt(6);
            List<String> nearest =
                counts.keySet().stream()
                    .filter(term -> edits(word, term) <= 3)
                    .sorted(
                        Comparator.<String>comparingDouble(term -> edits(word, term))
                            .thenComparing(term -> -counts.get(term))
                            .thenComparing(term -> term))
                    .limit(count)
                    .map(term -> term + " " + counts.get(term))
                    .toList();
            // The second word has many of the same suggestions, which must not count twice.
            assertEquals(nearest.toString(), suggest(word + " " + word + "z", count));
          }
          String many =
              Stream.generate(() -> word(6, 7)).limit(60).collect(Collectors.joining(" "));
          assertFalse(query(many, "qf", "title body", "maxEdits", "4").getResults().isEmpty());
        });
  }

  private static double edits(String word, String term) {
    BytesRef utf8 = new BytesRef(term);
    return LevenshteinKernel.withSwaps(word.codePoints().toArray())
        .distance(utf8.bytes, 0, utf8.length, Double.POSITIVE_INFINITY);
  }

  private static String word(int shortest, int bound) {
    return random()
        .ints(random().nextInt(shortest, bound), 'a', 'f')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  public void testMisconfiguredSpellchecker() {
    String config = CONFIG.replace(">title</str>\n  </lst>", ">titel</str>\n  </lst>");
    Exception e = expectThrows(SolrException.class, () -> createCore("bad", SCHEMA, config));
    assertTrue(e.getMessage(), e.getMessage().contains("must name an indexed field, but is titel"));
  }
}
