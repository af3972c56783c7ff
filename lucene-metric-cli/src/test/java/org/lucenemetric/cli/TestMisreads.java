package org.lucenemetric.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Files that could be read as something that they are not. */
public class TestMisreads extends ToolTestCase {
  private static final String SEQ = "--field=seq=mismatches";

  public void testFastq() throws IOException {
    index(input("reads.fastq"), SEQ).hasNoNote().tells("2 rows");
    assertEquals(List.of("read1", "read2"), search("--value=ACGTACGT").column("id"));

    String awkward =
        "@a first\r\nACGT\r\nACGT\r\n+a first\r\n@III\r\n+III\r\n\r\n@b\nTTTTCCCA\n+\n@IIIIIII";
    for (Path file :
        List.of(file("reads", awkward), file("r.fq.gz", gzip(awkward.getBytes(UTF_8))))) {
      Result matches = match(file, "-k1").hasNoNote();
      assertEquals(List.of("first", ""), matches.column("query_description"));
      assertEquals(List.of("@III+III", "@IIIIIII"), matches.column("query_quality"));
      assertEquals(List.of("read1", "read2"), matches.column("hit_id"));
      assertEquals(List.of("0", "1"), matches.column("distance"));
    }
    index(file("handles.txt", "@ann\nbob\n+4712345\n"), SEQ).succeeds().tells("3 rows");
  }

  public void testBadFastq() throws IOException {
    Map<String, String> causes =
        Map.of(
            "@b\nACGT\n+\nIII\n", "4 letters, but 3 qualities",
            "@b\nACGT\n+\nIIIII\n", "4 letters, but 5 qualities",
            "@b\nACGT\n", "lacks its line with +",
            "ACGT\n+\nIIII\n", "must start with");
    for (var bad : causes.entrySet()) {
      Path file = file("t.fastq", "@a\nAC\n+\nII\n" + bad.getKey() + "@c\nGG\n+\nII\n");
      index(file, SEQ).fails(1, "line 5", bad.getValue());
      index(file, SEQ, "--skip-bad-rows").succeeds().tells("2 rows", "skipped 1 bad row");
    }
  }

  public void testOtherFormatsAreNotLines() throws IOException {
    Map<String, String> kinds =
        Map.of(
            "@HD\tVN:1.6\n@SQ\tSN:ref\tLN:45\n", "SAM",
            "LOCUS       AB000001    740 bp    DNA\nORIGIN\n", "GenBank",
            "ID   X56734; SV 1; linear; mRNA; STD; PLN; 1859 BP.\nXX\n", "EMBL",
            "# STOCKHOLM 1.0\na ACGT\n", "alignment",
            "water\n  made up\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\nM  END\n", "molecules",
            "% towns\n@RELATION towns\n@ATTRIBUTE name string\n", "ARFF",
            "<?xml version=\"1.0\"?>\n<a/>\n", "XML");
    for (var kind : kinds.entrySet()) {
      Path file = file("data", kind.getKey());
      index(file, SEQ).fails(1, kind.getValue(), "--input-format lines");
      index(file, SEQ, "--input-format=lines").succeeds();
    }
  }

  private Result indexCell(String cell, String metric) throws IOException {
    return index(
        file("t.csv", "id,v\n1,\"" + cell.replace("\"", "\"\"") + "\"\n"), "--field=v=" + metric);
  }

  public void testWeights() throws IOException {
    index(input("sparse-json.csv"), "--field=v=jaccard").tells("column v", "hold weights");
    index(input("sparse-pg.csv"), "--field=v=jaccard").tells("column v", "hold weights");
    for (String cell :
        List.of(
            "Counter({'wool': 3})",
            "1:0.5 7:3",
            "-1 10:0.25 17:3",
            "wool^3 red^0.1",
            "wool:3, red:1",
            "\"wool\"=>\"3\", \"red\"=>\"1\"",
            "(30522,[1,7],[3.0,0.1])",
            "{" + "\"wool\": 0.25, ".repeat(99) + "\"red\": 1}")) {
      indexCell(cell, "jaccard").tells("hold weights");
    }
    indexCell("[(1, 0.5), (7, 0.1)]", "levenshtein").tells("hold weights");
    for (String cell : List.of("10:30 11:45", "size:3 red", "[1, 2, 3]", "{a,b}", "John 3:16")) {
      indexCell(cell, "jaccard").hasNoNote();
    }
  }

  public void testListsOfNumbers() throws IOException {
    index(input("minhash.csv"), "--field=sig=mismatches").tells("column sig", "lists of numbers");
    index(file("t.jsonl", "{\"sig\": [12, 17, 99]}"), "--field=sig=mismatches")
        .tells("lists of numbers");
    for (String cell :
        List.of(
            "12 17 99 5",
            "{12,17}",
            "array([12, 17], dtype=uint64)",
            "[" + "4000000001, ".repeat(127) + "5]")) {
      indexCell(cell, "levenshtein").tells("lists of numbers");
    }
    indexCell("[0.25, 0.5]", "jaccard").tells("lists of numbers");
    for (String cell :
        List.of("01 23 45 67 89", "2020 12 31", "(020) 7946 0958", "10.0.0.1", "1,234")) {
      indexCell(cell, "levenshtein").hasNoNote();
    }
  }
}
