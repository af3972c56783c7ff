package org.lucenemetric.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.io.input.InfiniteCircularInputStream;
import org.lucenemetric.cli.internal.input.bytes.Text;

/** Word vectors, FPS and FASTA, and the limits on the length of text. */
public class TestTextFormats extends ToolTestCase {
  public void testGlove() throws IOException {
    index(input("glove.txt"), "--field=v=euclidean:3").hasNoNote();
    assertArrayEquals(new double[] {0.05}, pairs().distances(), 1e-6);
    assertEquals(List.of("cat", "dog"), search("--value=0,0,0").column("word"));

    Path odd = file("odd.txt", "the 1 0\n, 2 0\n1999 3 0\n. . . 4 0\nlong 1 2 3\nbad 1 x\n");
    index(odd, "--field=v=manhattan").fails(1, "line 5", "2 numbers, but got 3");
    index(odd, "--field=v=manhattan", "--skip-bad-rows").succeeds().tells("'x' is not a number");
    assertEquals(List.of("the", ",", "1999", ". . ."), search("--value=0,0").column("word"));
  }

  public void testWord2vec() throws IOException {
    index(file("nodes.emb", "2 2\n17 1 2 \n4 3 4 \n"), "--field=v=manhattan").hasNoNote();
    assertEquals(List.of("17", "4"), search("--value=0,0").column("word"));
    index(file("head.vec", "9 2\na 1 2\n"), "--field=v=manhattan").succeeds().tells("promises 9");
  }

  public void testLinesThatOnlyLookLikeThem() throws IOException {
    index(file("v.txt", "3 1\n4 5\n1e2 0\n"), "--field=v=manhattan:2").succeeds();
    assertEquals(List.of("4", "9", "100"), search("--value=0,0").column("distance"));
    index(input("glove.txt"), "--field=line=levenshtein").succeeds();
    assertEquals(List.of("1"), search("--value=cat 0.1 0.2 0.3", "-r0").column("row"));
    index(file("words.fa", "سلام\n>\nآب\n"), "--field=w=levenshtein").succeeds().tells("3 rows");
    index(file("quotes.txt", ">hello\nworld\n"), "--field=w=damerau").succeeds().tells("2 rows");
  }

  public void testFps() throws IOException {
    for (String metric : List.of("tanimoto:16", "tanimoto")) {
      index(input("two.fps"), "--field=fp=" + metric).hasNoNote();
      assertArrayEquals(new double[] {1 / 3.0}, pairs().distances(), 1e-9);
      assertEquals(List.of("A", "B"), search("--value=00ff").column("id"));
    }
    Path bare = file("bare.fps", "1000\tan id\textra\n");
    assertEquals(List.of("an id"), match(bare, "-k1").hasNoNote().column("query_id"));
    index(file("cut", "#FPS1\n#num_bits=16\n00f\tA\n"), "--field=fp=tanimoto").fails(1, "line 3");
  }

  public void testFasta() throws IOException {
    index(input("two.fasta"), "--field=seq=levenshtein").hasNoNote();
    assertEquals(List.of("3"), pairs().column("distance"));
    assertEquals(
        List.of("ACGTACGTACGT", "ACGTACGTTTTT"), search("--value=ACGTACGTACGT").column("seq"));

    Path unnamed = file("reads", ";made up\r\n>r1 the first\r\nACGTACGT\r\n\r\nTTTT\r\n>r2\r\n");
    Result matches = match(unnamed, "-r0");
    assertEquals(List.of("r1", "r2"), matches.column("query_id"));
    assertEquals(List.of("the first", ""), matches.column("query_description"));
    assertEquals(List.of("b", ""), matches.column("hit_id"));
    index(file("t", "ACGT\n>a\nA"), "--field=s=damerau", "--input-format=fasta").fails(1, "line 1");
  }

  /** Returns a stream that goes on for ever after its start. */
  private static InputStream endless(String start, String repeated) {
    return new SequenceInputStream(
        new ByteArrayInputStream(start.getBytes(UTF_8)),
        new InfiniteCircularInputStream(repeated.getBytes(UTF_8)));
  }

  public void testWhatHasNoEndIsRefused() {
    String[][] cases = {
      {"Name,n\na,1\n", "x", "line 3: a line or a row may have at most 16,000,000"},
      {"Name,n\na,1\n\"", "x".repeat(9_999) + "\n", "line 3, column Name: a quote"},
      {
        "[{\"Name\":\"a\"},\n{\"Name\":[", "\"" + "x".repeat(999) + "\",", "line 2: a line or a row"
      },
      {">a\nA\n>b\n", "A".repeat(9_999) + "\n", "line 3: a line or a row"}
    };
    for (String[] endless : cases) {
      runWith(endless(endless[0], endless[1]), 0, "index", "-", index, "--field=Name=damerau")
          .fails(1, endless[2]);
    }
  }

  public void testJsonArrayOnOneLineIsStreamed() throws IOException {
    // Longer than any line may be, with letters of several bytes wherever it is cut into pieces.
    String name = "ø東😀".repeat(2_000);
    String row =
        "{\"Name\":\"" + name + "\"}" + " ".repeat(Text.MAX_ROW_LENGTH / 100 - random().nextInt(9));
    Path file = file("rows", "[" + String.join(",", Collections.nCopies(101, row)) + "]");
    index(file, "--field=Name=jaccard").hasNoNote().tells("101 rows");
    assertEquals(101, search("--value", name, "-r0", "--columns=row").column("row").size());
    index(file("t.json", "[\n{\"Name\":\"a\"},\n{\"Name\":b}]"), "--field=Name=damerau")
        .fails(1, "line 3: not valid JSON");
  }
}
