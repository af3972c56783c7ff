package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code index --analyze}. */
public class TestAnalysis extends ToolTestCase {
  private static final String NAME = "--field=name=levenshtein";

  public void testStopWordsAreRemembered() throws IOException {
    Path words = file("stop words.txt", "ltd\r\nlimited\r\n");
    for (String chain :
        List.of(
            "standard,lowercase,stop(ltd,limited)",
            "htmlStrip | whitespace | stop('Ltd', \"Limited\") | length(min=2, max=99)",
            "lowercase,stop(words='" + words + "')")) {
      index(input("firms.csv"), NAME, "--analyze", "Name=" + chain).hasNoNote();
      assertEquals(List.of("0", "2"), search("--value=Quillon Limited", "-r2").column("distance"));
    }
    Files.delete(words);
    Result found = match(file("q.txt", "QUILLON LIMITED"), "-r2");
    assertEquals(List.of("Quillon Ltd", "Dillon Limited"), found.column("hit_name"));
  }

  public void testTrigrams() throws IOException {
    Path names =
        file("t.jsonl", "{\"name\": [\"Mill\", \"Harbour Lantern\"]}\n{\"name\": \"[x] Ltd\"}");
    index(names, "--field=name=jaccard", "--analyze=name=trigrams").hasNoNote();
    Result found = search("--value=harbor lanterns", "-k1");
    assertEquals(List.of("0.4"), found.column("distance"));
    assertEquals(List.of("Harbour Lantern"), found.column("matched"));
    index(names, "--field=name=jaccard", "--analyze=name=lowercase,stop(ltd),trigrams").hasNoNote();
    assertEquals(List.of("[x] Ltd"), search("--value=X", "-r0").column("matched"));
  }

  public void testShingles() throws IOException {
    for (String preset : List.of("shingles", "minhash")) {
      index(input("long-texts.csv"), "--field=text=jaccard", "--analyze=text=" + preset)
          .hasNoNote();
      double error = preset.equals("shingles") ? 0.0005 : 0.03;
      assertArrayEquals(
          new double[] {1 - 0.944, 1}, search("--like=id:original").distances(), error);
    }
    String book =
        IntStream.range(0, 20_000).mapToObj(i -> "w" + i).collect(Collectors.joining(" "));
    Path books =
        file("t.csv", "id,text\n1," + book + "\n2," + book.substring(book.indexOf("w2000")));
    index(books, "--field=text=jaccard", "--analyze=text=shingles").fails(1, "line 2", "minhash");
    index(books, "--field=text=jaccard", "--analyze=text=minhash").succeeds();
    assertArrayEquals(new double[] {0.1}, pairs().distances(), 0.1);
  }

  public void testBadChains() throws IOException {
    Path firms = input("firms.csv");
    Map<String, String> causes =
        Map.of(
            "title=trigrams", "any of the fields (name)",
            "name=", "empty",
            "name=trigrams", "must be jaccard",
            "name=lowercas", "'lowercas' is no token filter",
            "name=trigrams,lowercase", "and last perhaps",
            "name=stop(ltd", "cannot read '(ltd'",
            "name=length(min=2)", "max");
    causes.forEach(
        (chain, cause) -> index(firms, NAME, "--analyze", chain).fails(2, "--analyze", cause));
    index(firms, NAME, "--analyze=name=stop(words=absent.txt)")
        .fails(1, "absent.txt: no such file");
    index(firms, "--field=id=euclidean:1", "--analyze=id=lowercase").fails(2, "neither texts");
    assertFalse(Files.exists(index));
  }
}
