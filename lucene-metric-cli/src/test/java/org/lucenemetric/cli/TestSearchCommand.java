package org.lucenemetric.cli;

import static java.nio.charset.StandardCharsets.UTF_16;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

public class TestSearchCommand extends ToolTestCase {

  public void testAgainstBruteForce() throws IOException {
    Metric<String> edits = Metrics.levenshtein();
    List<String> words = new ArrayList<>();
    var table = new StringBuilder("word,even\n");
    for (int i = 0; i < 3_000; i++) {
      words.add(TestUtil.randomSimpleStringRange(random(), 'a', 'h', 8) + "z");
      table.append(words.get(i)).append(',').append(i % 2 == 0).append('\n');
    }
    index(file("words.csv", table.toString()), "--field=word=levenshtein").succeeds();
    for (int i = 0; i < 3; i++) {
      String query = words.get(random().nextInt(words.size()));
      List<Integer> nearest =
          IntStream.range(0, words.size())
              .boxed()
              .sorted(Comparator.comparingDouble(doc -> edits.distance(query, words.get(doc))))
              .toList();
      List<Integer> even = nearest.stream().filter(doc -> doc % 2 == 0).toList();
      long within = even.stream().filter(d -> edits.distance(query, words.get(d)) <= 2).count();
      assertRows(nearest, 10, search("--value", query));
      assertRows(even, 7, search("--value", query, "-k", 7, "--filter", "even:true"));
      assertRows(even, within, search("--value", query, "-r", 2, "--filter", "even:true"));
      assertRows(
          even, Math.min(within, 5), search("--value", query, "-r2", "-k5", "--filter=even:true"));
      String stats = search("--value", query, "-r", 0, "--stats").err();
      assertTrue(stats, stats.matches("(?s).*for 3,000 rows: 9\\d\\.\\d+% saved\\.\n"));
    }
  }

  private static void assertRows(List<Integer> docs, long count, Result result) {
    assertEquals(
        docs.stream().limit(count).map(doc -> String.valueOf(doc + 1)).toList(),
        result.column("row"));
  }

  public void testMinSimilarity() throws IOException {
    index(file("bits.txt", "ff80\nff00\nfe00\n"), "--field=bits=tanimoto:16").succeeds();
    assertEquals(List.of("1"), search("--value=ffc0", "--min-similarity=0.9").column("row"));
    assertEquals(List.of("1", "2"), search("--value=ffc0", "--min-similarity=0.8").column("row"));
    search("--value=abc").fails(2, "--value: ");
  }

  public void testFilters() throws IOException {
    indexTowns("--text", "name");
    assertPass("land:DE", 1, 5);
    assertPass("-Land:CH", 1, 5);
    assertPass("Land:(DE FR) AND NOT Size:9", 1);
    assertPass("Size:[10000 TO 420000}", 3, 4);
    assertPass("Lat:[48 TO *]", 1, 5);
    assertPass("Land:[A TO D]", 2, 3, 4);
    assertPass("Land:D*", 1, 5);
    assertPass("BIENNE", 3);
    assertPass("Name:Mün*", 1, 5);
    assertPass("Name.exact:\"Biel, Bienne\" Name.exact:münchen", 3);
    assertPass("*:*", 1, 2, 3, 4, 5);
    search("--value=x", "--filter=Land:ch")
        .succeeds()
        .tells("no row passes the filter", "Land also has 'CH'");
    search("--value=x", "--filter=Country:CH").fails(2, "'Country'", "Land");
    search("--value=x", "--filter=Land:CH and Size:9").fails(2, "capitals");
    search("--value=x", "--filter=Size:>=1000").fails(2, "[1000 TO *]");
    assertPass("Land:DE \"and\" Land:or Size:\">1\"", 1, 5);
    search("--value=x", "--filter=Land:(CH").fails(2, "--filter");
  }

  private void assertPass(String filter, int... rows) {
    assertEquals(
        IntStream.of(rows).mapToObj(String::valueOf).toList(),
        search("--value=x", "--filter=" + filter).column("row").stream().sorted().toList());
  }

  public void testQueriesAsOneJsonDocument() throws IOException {
    indexTowns();
    var queries = file("queries.txt", "Munchen\r\n\r\nnothing near\r\nGenéve".getBytes(UTF_16));
    JsonNode hits =
        run("search", index, "--queries", queries, "-r1", "--format=json", "--stats")
            .tells("2 hits")
            .json();
    assertEquals(2, hits.size());
    assertEquals(
        "{'query':'Genéve','distance':1,'row':4,'columns':"
            + "{'Name':'Genève','Land':'CH','Lat':'46.204','Lon':'6.143','Size':'200000'}}",
        hits.get(1).toString().replace('"', '\''));
    assertEquals("[]", run("search", index, "--value=x", "-r0", "--format=json").json().toString());
  }

  public void testTable() throws IOException {
    index(file("t.csv", "Name,n\n東京,1\nOslo city,22\n"), "--field=Name=damerau").succeeds();
    assertEquals(
        """
        distance  row  Name       n
               1    1  東京       1
               9    2  Oslo city  22
        """,
        run("search", index, "--value=東").succeeds().out());
  }

  public void testTextStaysText() throws IOException {
    String text = "a\033[31m\t\n\"\\\u009B\u202E\177z";
    String quoted = "\"" + text.replace("\"", "\"\"") + "\"";
    index(file("t.csv", "distance,h\7\n" + quoted + ",1\n"), "--field=distance=damerau").succeeds();
    for (String format : List.of("table", "tsv", "json")) {
      String out = run("search", index, "--value=a", "--format", format).succeeds().out();
      assertTrue(out, out.matches("[ -~\t\n]+"));
    }
    JsonNode hit = run("search", index, "--value", text, "--format=json").json().get(0);
    assertEquals(text, hit.get("columns").get("distance").asText());
    assertEquals(0, hit.get("distance").intValue());
    assertTrue(search("--value=a").out().contains("\\t\\n\"\\\\" + "\\u009b"));
    search("--value=a", "--field", text).fails(2, "a\\u001b[31m");
  }

  public void testMistakes() throws IOException {
    search("--value=x").fails(1, "no index");
    assertFalse(Files.exists(index));
    indexTowns("--field", "place=haversine@Lat,Lon");
    search("--value=x").fails(2, "--field", "Name, place");
    search("--value=x", "--field=Land").fails(2, "'Land' is no metric field");
    search("--field=name").fails(2, "--value or --queries");
    search("--field=name", "--value=x", "-k0").fails(2, "-k must be at least 1");
    search("--field=name", "--value=x", "-r", "-1").fails(2, "--radius must be at least 0");
    search("--field=place", "--value=0,0", "--min-similarity=0.5").fails(2, "haversine");
    search("--field=name", "--value=x", "--min-similarity=80").fails(2, "--min-similarity", "to 1");
    search("--field=name", "--value=x", "--filter=CH").fails(2, "needs a column");
    search("--field=place", "--queries", file("q.txt", "1,2\nOslo\n")).fails(1, "q.txt, line 2");
    assertEquals(1, search("--field=place", "--value", "-33.9,151.2", "-k1").column("row").size());
  }
}
