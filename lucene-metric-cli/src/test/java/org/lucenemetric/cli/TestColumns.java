package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Tables with no header, and ranges of columns. */
public class TestColumns extends ToolTestCase {
  public void testNoHeader() throws IOException {
    Path places = input("geonames.tsv");
    index(places, "--field=2=levenshtein").fails(1, "--no-header");
    index(places, "--no-header", "--field=2=levenshtein", "--field=p=haversine@3..4").hasNoNote();
    assertEquals(List.of("Oslo", "Bergen"), search("--field=2", "--value=Oslo").column("2"));
    assertEquals(
        List.of("1", "2"), match(places, "--no-header", "--field=p", "-r0").column("hit_row"));
    index(places, "--no-header", "--field=5=levenshtein").fails(2, "columns are 1 to 4");
    index(places, "--no-header", "--field=Name=levenshtein").fails(2, "columns are 1 to 4");
    index(places, "--no-header", "--header-line=1", "--field=2=damerau").fails(2, "not both");
  }

  public void testDelimiterWithNoHeader() throws IOException {
    for (String text :
        List.of("1,2\n3,\"4,0\"\n", "1,0;2,0\n3,0;4,0\n", "\n1\t2\n\n3\t4\n", "1|2\n3|4")) {
      index(file("t.txt", text), "--no-header", "--field=v=manhattan@1..2").succeeds();
      assertEquals(text, List.of("3", "7"), search("--value=0,0").column("distance"));
    }
  }

  public void testVectorsWithNoHeader() throws IOException {
    Path vectors = input("noheader.csv");
    index(vectors, "--field=v=euclidean:3").fails(2, "--no-header");
    index(vectors, "--field=v=euclidean:3", "--no-header").succeeds();
    assertArrayEquals(new double[] {3.923}, pairs().distances(), 5e-4);
  }

  public void testWordsWithCounts() throws IOException {
    Path counts = input("word-count.txt");
    index(counts, "--field=word=damerau")
        .succeeds()
        .tells("ends in a number", "--no-header --delimiter space", "word=METRIC@1");
    index(counts, "--no-header", "--delimiter", "space", "--field=word=damerau@1").hasNoNote();
    assertEquals(List.of("house", "mouse"), search("--value=louse", "-r1").column("1"));
  }

  public void testRanges() throws IOException {
    index(input("wide.csv"), "--field=v=euclidean:3@v0..v2").succeeds().tells("1 row ");
    assertEquals(List.of("0"), search("--value=1,2,3").column("distance"));

    Path sorted = file("t.csv", "v10,v8,name,v9,a..b\n3,1,x,2,y\n");
    index(sorted, "--field=v=euclidean@v8..v10").succeeds();
    assertEquals(List.of("0"), search("--value=1,2,3").column("distance"));
    index(sorted, "--field=t=levenshtein@v8..name,a..b").succeeds();
    assertEquals(List.of("0"), search("--value=1 x y").column("distance"));
    index(sorted, "--field=v=euclidean@v8..v11").fails(2, "no column 'v11'");
    index(sorted, "--field=v=euclidean@v10..v8").fails(2, "backwards");
    index(file("t.csv", "v1,v3\n1,2\n"), "--field=v=euclidean@v1..v3").fails(2, "no column 'v2'");

    index(file("t.jsonl", "{\"d02\":2,\"d00\":0,\"d01\":1}"), "--field=v=euclidean@d00..d02")
        .succeeds();
    assertEquals(List.of("0"), search("--value=0,1,2").column("distance"));
  }

  public void testWidthThatNothingStates() throws IOException {
    index(input("hash-0x.csv"), "--field=h=hamming").fails(2, "how many bits", "hamming:64");
  }

  public void testNameWithoutItsPrefixMeansBothRows() throws IOException {
    Path rows = file("t.csv", "row,Name\nx,Oslo\ny,Osl\n");
    index(rows, "--field=Name=levenshtein").succeeds();
    assertEquals("a_row\tb_row\tdistance\n1\t2\t1\n", pairs("--columns=row,distance").out());
    assertEquals("a_row_2\tb_row_2\nx\ty\n", pairs("--columns=row_2").out());
    indexTowns();
    assertEquals(
        "query_row\thit_row\tdistance\n1\t2\t1\n",
        match(file("q.txt", "Zurich"), "-k1", "--columns=row,distance").out());
  }
}
