package org.lucenemetric.cli;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lucenemetric.cli.internal.index.OpenIndex;

/** Searches by example, for groups, for words, and with ties decided. */
public class TestOtherSearches extends ToolTestCase {
  public void testLike() throws IOException {
    index(input("words.vec"), "--field=v=angular").succeeds();
    assertEquals(List.of("queen", "apple"), search("--like=word:king").column("word"));
    index(input("groups.csv"), "--field=x=euclidean:1").succeeds();
    assertEquals(List.of("a3", "a2"), search("--like=id:b1", "-k2").column("id"));
    assertEquals(List.of("c1"), search("--like=id:b1", "-r10", "--filter=-group:A").column("id"));
    search("--like=group:A").fails(2, "matches 3");
    search("--like=id:z").fails(2, "matches 0");
    search("--like=name:z").fails(2, "--like names no column");
    search("--like=id:b1", "--value=1").fails(2, "either");
    index(file("t.csv", "id,x\na,\nb,1\n"), "--field=x=euclidean:1").succeeds();
    search("--like=id:a").fails(2, "no value in x");
  }

  public void testPrefer() throws IOException {
    index(input("dictionary.csv"), "--field=word=damerau").succeeds();
    assertEquals(List.of("tea"), search("--value=teh", "-k1").column("word"));
    assertEquals(List.of("the"), search("--value=teh", "-k1", "--prefer=count").column("word"));
    assertEquals(
        List.of("the", "tea"),
        match(file("q.txt", "teh\nteh"), "--one-to-one", "--prefer=count").column("hit_word"));
    search("--value=teh", "--prefer=word").tells("not numbers");
    search("--value=teh", "--prefer=size").fails(2, "--prefer names no column 'size'");
  }

  public void testPreferAgainstAPlainLoop() throws IOException {
    List<int[]> rows =
        Stream.generate(() -> new int[] {random().nextInt(9), random().nextInt(40) - 20})
            .limit(200)
            .toList();
    String table =
        rows.stream()
            .map(row -> row[0] + "," + (row[1] == -20 ? "NA" : row[1]) + "\n")
            .collect(Collectors.joining("", "x,n\n", ""));
    index(file("t.csv", table), "--field=x=euclidean:1").succeeds();
    for (int k : new int[] {1, 1 + random().nextInt(199), 200, 999}) {
      List<String> expected =
          IntStream.range(0, rows.size())
              .boxed()
              .sorted(
                  Comparator.comparingInt((Integer row) -> Math.abs(rows.get(row)[0] - 4))
                      .thenComparingInt(row -> -rows.get(row)[1]))
              .limit(k)
              .map(row -> String.valueOf(row + 1))
              .toList();
      assertEquals(expected, search("--value=4", "-k", k, "--prefer=n").hasNoNote().column("row"));
    }
  }

  public void testWords() throws IOException {
    index(input("shop.csv"), "--text=title").succeeds();
    assertEquals(List.of("1"), search("--words=thermomiter ketle", "-r1").column("id"));
    assertEquals(List.of("1"), search("--words=Thermomiter, ketle!").column("id"));
    assertEquals(
        List.of("3", "1"), search("--words=katl", "-r3", "--filter=title:kettle").column("id"));
    search("--words=katl").succeeds().tells("No hits");
    search("--words=?").fails(2, "one word or more");
    search("--words=bell", "--min-similarity=1").fails(2, "no other options");
    search("--words=bell", "--field=id").fails(2, "columns of words: title");
    try (OpenIndex open = OpenIndex.open(index)) {
      var title = open.reader().leaves().get(0).reader().getFieldInfos().fieldInfo("title");
      assertEquals("LuceneMetricTerms1", title.getAttribute("PerFieldPostingsFormat.format"));
    }
    indexTowns();
    search("--words=Biel").fails(1, "--text COLUMN");
  }

  public void testUnfinishedWord() throws IOException {
    index(input("places.csv"), "--text=name").succeeds();
    assertEquals(
        List.of("Marrowgate Junction", "Marlow", "Maroon"),
        search("--words=Marowg", "--last-word-prefix", "-r2").column("name"));
    search("--words=Marowg", "--last-word-prefix", "-r3").fails(2, "allows 2 edits");
  }

  public void testSuggest() throws IOException {
    index(input("repeated.csv"), "--text=word").succeeds();
    Result found = search("--suggest=lanturn", "-k3");
    assertEquals(List.of("lantern", "lectern", "pattern"), found.column("word"));
    assertEquals(List.of("5", "2", "1"), found.column("rows"));
    assertEquals(
        List.of("lantern", "lectern"),
        search("--suggest=lanturn", "--filter=-id:8").column("word"));
  }

  public void testGroups() throws IOException {
    index(input("groups.csv"), "--field=x=euclidean:1").succeeds();
    assertEquals(
        List.of("a1", "b1", "c1"), search("--value=0", "-k3", "--group-by=group").column("id"));
    assertEquals(
        List.of("a3", "c1"), search("--like=id:b1", "-r10", "--group-by=group").column("id"));
    search("--value=0", "--group-by=land").fails(2, "--group-by names no column");
    String rows =
        "{\"x\":[[0],[9]]}\n{\"x\":[1],\"g\":1}\n{\"x\":[9],\"g\":1}\n{\"x\":[4],\"g\":2}\n{\"x\":[0]}";
    index(file("t.jsonl", rows), "--field=x=euclidean:1").succeeds();
    assertEquals(
        List.of("3", "4"), search("--like=x:\"[0]\" AND x:\"[9]\"", "--group-by=g").column("row"));
  }
}
