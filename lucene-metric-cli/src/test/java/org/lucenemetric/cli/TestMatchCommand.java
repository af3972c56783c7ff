package org.lucenemetric.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.input.InfiniteCircularInputStream;
import org.apache.commons.io.output.BrokenWriter;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

public class TestMatchCommand extends ToolTestCase {
  private static final String NAME = "--field=Name=levenshtein";

  public void testTwoTables() throws IOException {
    index(input("left.csv"), NAME).succeeds();
    assertEquals(
        """
        query_row,query_id,query_Name,distance,hit_row,hit_id,hit_Name
        1,17,Anne Lee,1,1,1,Ann Lee
        2,18,Zed,,,,
        """,
        run("match", index, input("right.csv"), "-r2", "--format=csv").tells("1 of 2 rows").out());
    JsonNode none = run("match", index, input("right.csv"), "-r2", "--format=json").json().get(1);
    assertEquals("Zed", none.get("query_columns").get("Name").asText());
    assertTrue(none.get("distance").isNull() && none.get("hit_columns").get("id").isNull());
    search("--queries", input("right.csv")).fails(2, "lucene-metric match");
  }

  private record Person(String name, int group, int size) {}

  private Path table(String name, List<Person> people) throws IOException {
    return file(
        name,
        people.stream()
            .map(p -> p.name + "," + (p.group == 0 ? "" : p.group) + "," + p.size + "\n")
            .collect(Collectors.joining("", "Name,Group,Size\n", "")));
  }

  private static List<Person> people(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> TestUtil.randomSimpleStringRange(random(), 'a', 'e', 8) + "z")
        .map(name -> new Person(name, random().nextInt(4), random().nextInt(10)))
        .toList();
  }

  public void testAgainstBruteForce() throws IOException {
    List<Person> indexed = people(1_500);
    List<Person> queries = people(120);
    index(table("a.csv", indexed), NAME).succeeds();
    Path file = table("b.csv", queries);
    Metric<String> edits = Metrics.levenshtein();
    for (int trial = 0; trial < 8; trial++) {
      boolean same = (trial & 1) != 0;
      int radius = (trial & 2) != 0 ? 1 : 99;
      int k = (trial & 4) != 0 ? 3 : radius == 1 ? Integer.MAX_VALUE : 10;
      int least = random().nextInt(10);
      List<String> options = new ArrayList<>(List.of("--filter=Size:[" + least + " TO *]"));
      options.addAll(same ? List.of("--same=group") : List.of());
      options.addAll(radius == 1 ? List.of("-r1") : List.of());
      options.addAll(k == 3 ? List.of("-k3") : List.of());
      var expected = new StringBuilder("query_row\tdistance\thit_row\n");
      for (int row = 0; row < queries.size(); row++) {
        Person query = queries.get(row);
        double[] distances =
            indexed.stream().mapToDouble(p -> edits.distance(query.name, p.name)).toArray();
        List<String> hits =
            IntStream.range(0, indexed.size())
                .filter(doc -> distances[doc] <= radius && indexed.get(doc).size >= least)
                .filter(doc -> !same || (query.group != 0 && query.group == indexed.get(doc).group))
                .boxed()
                .sorted(Comparator.comparingDouble(doc -> distances[doc]))
                .limit(k)
                .map(doc -> (int) distances[doc] + "\t" + (doc + 1))
                .toList();
        for (String hit : hits.isEmpty() ? List.of("\t") : hits) {
          expected.append(row + 1).append('\t').append(hit).append('\n');
        }
      }
      Result found = match(file, "--columns=query_row,distance,hit_row", options.toArray());
      assertEquals(options.toString(), expected.toString(), found.succeeds().out());
    }
  }

  public void testOtherColumns() throws IOException {
    indexTowns("--field=place=haversine@Lat,Lon", "--text=Land");
    Path orders = file("orders.csv", "City,Country,y,x\nMunchen,CH,47.4,8.5\n,DE,NA,NA\n");
    match(orders, "--field=place").fails(2, "no column 'Lat'", "--from");
    assertEquals(
        List.of("Zürich", ""),
        match(orders, "--field=place", "--from=y,x", "-k1").column("hit_Name"));
    Object[] byName = {"--field=Name", "--from=City", "-k1"};
    assertEquals(List.of("München", ""), match(orders, byName).column("hit_Name"));
    assertEquals(
        List.of("Genève", ""), match(orders, byName, "--same=Country=Land").column("hit_Name"));
    match(file("o.csv", "City,Land\nBiel,ch\n"), byName, "--same=Land")
        .succeeds()
        .tells("exact text", "'ch'");
    match(orders, byName, "--same=Land").fails(2, "no column 'Land'", "IN_FILE=IN_INDEX");
    match(orders, byName, "--same=Country").fails(2, "--same names no column 'Country'");
  }

  public void testVectorsAgainstAWideTable() throws IOException {
    index(input("wide.csv"), "--field=v=chebyshev@v0..v2").succeeds();
    assertArrayEquals(new double[] {2.7, 4.5}, match(input("two.npy")).distances(), 1e-6);
  }

  public void testRowWithSeveralValues() throws IOException {
    indexTowns();
    Path rows = file("rows.jsonl", "{\"Name\": [\"Genf\", \"Geneve\", \"Zürich\"]}");
    Result matches = match(rows, "-k2");
    assertEquals(List.of("Zürich", "Genève"), matches.column("hit_Name"));
    assertEquals(List.of("0", "1"), matches.column("distance"));
  }

  public void testRowsOfSeveralBatches() throws IOException {
    indexTowns();
    String three =
        "{\"Name\":[],\"n\":1}\n{\"Name\":[\"Genf\",\"Zurich\"]}\n{\"Name\":\"Munchen\"}\n";
    List<String> hits =
        match(file("rows.jsonl", three.repeat(1_400)), "-k1", "--columns=hit_row")
            .column("hit_row");
    assertEquals(",2,1,".repeat(1_400), String.join(",", hits) + ",");
  }

  public void testColumnThatComesLate() throws IOException {
    indexTowns();
    Path rows = file("rows.jsonl", "{\"Name\":\"x\"}\n".repeat(1_000) + "{\"Name\":\"x\",\"n\":1}");
    assertEquals(1_001, match(rows, "-r0").tells("not shown", ": n").column("query_row").size());
  }

  public void testBadRows() throws IOException {
    indexTowns("--field=place=haversine@Lat,Lon");
    Path places = file("places.csv", "Lat,Lon\nx,y\n47.374,8.541\n");
    match(places, "--field=place").fails(1, "line 2", "--skip-bad-rows");
    Result rest = match(places, "--field=place", "-r0", "--skip-bad-rows").tells("skipped 1 bad");
    assertEquals(List.of("Zürich"), rest.column("hit_Name"));
  }

  public void testResultsComeBeforeTheEndOfTheFile() throws IOException {
    indexTowns();
    var endless = new InfiniteCircularInputStream("Zurich\n".getBytes(UTF_8));
    var closed = new BrokenWriter(new IOException("Broken pipe"));
    var console = new Console(endless, closed, new PrintWriter(new StringWriter()), 0);
    assertEquals(141, Main.run(console, "match", index.toString(), "-"));
  }
}
