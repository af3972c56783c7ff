package org.lucenemetric.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.cli.internal.index.KeyedView;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.SameColumns;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metrics;

public class TestDuplicatesCommand extends ToolTestCase {

  public void testPairsAgainstBruteForce() throws IOException {
    List<Integer> hashes = random().ints(1_500, 0, 1 << 18).boxed().toList();
    String lines =
        hashes.stream().map(HexFormat.of()::toHexDigits).collect(Collectors.joining("\n"));
    index(file("hashes.txt", lines), "--field=hash=hamming:32").succeeds();
    List<String> expected = new ArrayList<>();
    for (int distance = 0; distance <= 2; distance++) {
      for (int a = 0; a < hashes.size(); a++) {
        for (int b = a + 1; b < hashes.size(); b++) {
          if (Integer.bitCount(hashes.get(a) ^ hashes.get(b)) == distance) {
            expected.add(distance + " " + (a + 1) + " " + (b + 1));
          }
        }
      }
    }
    List<String> found = new ArrayList<>();
    for (JsonNode pair : run("duplicates", index, "--radius", 2, "--format=json").json()) {
      found.add(pair.get("distance") + " " + pair.get("a_row") + " " + pair.get("b_row"));
    }
    assertEquals(expected, found);
  }

  public void testSameAndFilterAgainstBruteForce() throws IOException {
    List<String[]> rows = new ArrayList<>();
    var table = new StringBuilder("word,a,b,n\n");
    for (int i = 0; i < 700; i++) {
      String word = TestUtil.randomSimpleStringRange(random(), 'a', 'd', 7) + "z";
      String[] row = {word, label(3), label(8), String.valueOf(random().nextInt(10))};
      rows.add(row);
      table.append(String.join(",", row)).append('\n');
    }
    index(file("t.csv", table.toString()), "--field=word=levenshtein").succeeds();
    Set<String> expected = new TreeSet<>();
    for (int a = 0; a < rows.size(); a++) {
      for (int b = a + 1; b < rows.size(); b++) {
        String[] x = rows.get(a);
        String[] y = rows.get(b);
        double longer = Math.max(x[0].length(), y[0].length());
        if (!x[1].isEmpty()
            && x[1].equals(y[1])
            && !x[2].isEmpty()
            && x[2].equals(y[2])
            && !x[3].equals("0")
            && !y[3].equals("0")
            && (longer - Metrics.levenshtein().distance(x[0], y[0])) / longer >= 0.6) {
          expected.add((a + 1) + "," + (b + 1));
        }
      }
    }
    Object[] options = {"--min-similarity=0.6", "--same=A", "--same=b", "--filter=-n:0"};
    Result found = run("duplicates", index, options, "--format=csv", "--columns=a_row,b_row");
    assertFalse(expected.isEmpty());
    assertEquals(List.copyOf(expected), found.succeeds().out().lines().skip(1).sorted().toList());
  }

  private static String label(int choices) {
    return "x".repeat(random().nextInt(choices));
  }

  public void testWithinGroupsByTheIndex() throws IOException {
    String schools = "id,Name,Postcode\n1,Oak School,1000\n2,Oak School,2000\n4,Oak Schol,1000\n";
    index(file("t.csv", schools), "--field=Name=levenshtein").succeeds();
    Object[] command = {"duplicates", index, "-r1", "--same=postcode", "--format=tsv"};
    assertEquals(List.of("4"), run(command).column("b_id"));
    Result onTerminal = runWith(InputStream.nullInputStream(), 80, command, "--groups");
    assertEquals(List.of("1", "4"), onTerminal.column("id"));
    assertTrue(onTerminal.err(), onTerminal.err().matches("(?s).*\r\033\\[KFound 1 group[^\r]*\n"));
    try (OpenIndex open = OpenIndex.open(index);
        KeyedView view =
            new SameColumns(open.reader(), "--same", List.of("Postcode")).keyedView()) {
      assertTrue(SprawlInfo.of(view.reader().leaves().get(0).reader(), "Name").hasSprawl());
    }
    run("duplicates", index, "-r1", "--same=Town").fails(2, "'Town'", "Postcode");
    index(file("t.jsonl", "{\"Name\":\"a\",\"t\":[1,2]}"), "--field=Name=damerau").succeeds();
    run("duplicates", index, "-r1", "--same=t").fails(2, "has lists");
  }

  public void testGroupsAreConnected() throws IOException {
    index(file("w.txt", "cold\nyes\ncord\nalone\nword\nyes\n"), "--field=w=levenshtein").succeeds();
    Result groups = run("duplicates", index, "-r1", "--groups", "--format=tsv").tells("2 groups");
    assertEquals(List.of("1", "1", "1", "2", "2"), groups.column("group"));
    assertEquals(List.of("cold", "cord", "word", "yes", "yes"), groups.column("w"));

    Result pairs = run("duplicates", index, "-r1", "--format=tsv").tells("3 pairs");
    assertEquals(List.of("yes", "cold", "cord"), pairs.column("a_w"));
    assertEquals(List.of("yes", "cord", "word"), pairs.column("b_w"));
    run("duplicates", index).fails(2, "--radius");
  }
}
