package org.lucenemetric.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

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
