package org.lucenemetric.cli;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Values as other programs print them, and the marks for no value. */
public class TestPrintedCells extends ToolTestCase {
  private static final String TAGS = "--field=tags=jaccard";
  private static final String HASH = "--field=h=hamming:64";
  private static final String VECTOR = "--field=v=euclidean:3";

  /** Writes a table of one column, with every cell in quotes. */
  private Path column(String name, String... cells) throws IOException {
    return file(
        "cells.csv",
        Arrays.stream(cells)
            .map(cell -> "x,\"" + cell.replace("\"", "\"\"") + "\"\n")
            .collect(Collectors.joining("", "id," + name + "\n", "")));
  }

  private void assertDistances(double... expected) {
    assertArrayEquals(expected, pairs().distances(), 5e-4);
  }

  public void testSets() throws IOException {
    index(input("pg-set.csv"), TAGS).hasNoNote();
    assertDistances(0, 2 / 3.0, 2 / 3.0);
    for (String name : List.of("py-set.csv", "py-list.csv")) {
      index(input(name), TAGS).hasNoNote();
      assertDistances(0);
      assertEquals(List.of("0", "0"), search("--value=red green").column("distance"));
    }
    String[] alike = {
      "{\"new york\",it's,\"a,\\\"b\",7,NULL}",
      "{'new york', \"it's\", 'a,\"b', 7}",
      "['new york' 'it\\'s'\n 'a,\"b' '7']",
      "('new\\x20york', \"it's\", 'a,\"b', 7, None,)",
      "frozenset({'new york', \"it's\", np.str_('a,\"b'), np.int64(7)})",
      "array(['new york', \"it's\", 'a,\"b', '7'], dtype='<U8')",
      "{}",
      "set()"
    };
    index(column("tags", alike), TAGS).hasNoNote();
    assertEquals(
        List.of("0", "0", "0", "0", "0", "0", "1", "1"),
        search("--value=[\"new york\",\"it's\",\"a,\\\"b\",\"7\"]").column("distance"));
    assertEquals(List.of("7", "8"), search("--value=[]", "-r0").column("row"));
    index(column("tags", "{a}", "{a,{b}}"), TAGS).fails(1, "line 3", "no flat set");
  }

  public void testBracesInPlainTextStayText() throws IOException {
    index(column("tags", "a b", "{a,b}", "(c) d"), TAGS).succeeds().tells("parts of tokens");
    assertDistances(1, 1, 1);
  }

  public void testBarsSeparateOnlyWhenAsked() throws IOException {
    index(input("bar-set.csv"), TAGS)
        .succeeds()
        .tells("does not separate", "--token-separator '|'");
    assertDistances(1, 1, 1);
    index(input("bar-set.csv"), TAGS, "--token-separator=|").hasNoNote();
    assertDistances(0, 0.5, 0.5);
    assertEquals(List.of("1", "2"), search("--value=Drama | Comedy", "-r0").column("row"));
    assertEquals(List.of("1", "2"), match(column("tags", "Drama|Comedy"), "-r0").column("hit_row"));
  }

  public void testVectors() throws IOException {
    for (String name : List.of("numpy-cell.csv", "pg-array.csv")) {
      index(input(name), VECTOR).hasNoNote();
      assertDistances(3.923);
    }
    String[] alike = {
      "[1.e+00 2.e+00\n 2.e+00]",
      "[[1 2 2]]",
      "(1.0, 2.0, 2.0)",
      "array([1., 2., 2.], dtype=float32)",
      "tensor([[1., 2., 2.]], device='cuda:0')",
      "[np.float32(1.0), np.float32(2.0), np.float32(2.0)]"
    };
    index(column("v", alike), VECTOR).hasNoNote();
    assertEquals(Collections.nCopies(6, "3"), search("--value={0,0,0}").column("distance"));
    index(column("v", "[1 ... 2]"), VECTOR).fails(1, "line 2", "middle left out");
    index(column("v", "{1,NULL,2,3}"), VECTOR).fails(1, "line 2", "expected 3");
    index(column("v", "[1,5 2]"), VECTOR).fails(1, "line 2");
    index(column("p", "(10.7,59.9)"), "--field=p=haversine").fails(1, "line 2");
  }

  public void testHashes() throws IOException {
    Map<String, Integer> distances =
        Map.of("0x", 32, "bytea", 32, "b64", 32, "signed", 28, "unsigned", 28);
    for (var expected : distances.entrySet()) {
      index(input("hash-" + expected.getKey() + ".csv"), HASH).hasNoNote();
      assertDistances(expected.getValue());
      assertEquals(List.of("1"), search("--value=a5a5a5a5a5a5a5a5", "-r0").column("row"));
    }
    index(input("hash-bits.csv"), "--field=h=hamming:16").hasNoNote();
    assertDistances(1);
  }

  public void testEveryNotationIsTheSameNumber() throws IOException {
    int bits = RandomPicks.randomFrom(random(), List.of(36, 64, 65, 166, 192));
    int bytes = (bits + 7) / 8;
    List<BigInteger> codes = new ArrayList<>(List.of(BigInteger.TEN));
    for (int i = 0; i < 30; i++) {
      codes.add(new BigInteger(bits, random()).setBit(8 + i % (bits - 8)));
    }
    codes = codes.stream().distinct().toList();
    Function<BigInteger, String> hex = code -> padded(code.toString(16), 2 * bytes);
    index(column("h", codes.stream().map(hex).toArray(String[]::new)), "--field=h=hamming:" + bits)
        .succeeds();
    List<Function<BigInteger, String>> notations =
        List.of(
            code -> padded(code.toString(16), (bits + 3) / 4),
            code -> "0x" + code.toString(16),
            code -> "\\\\x" + hex.apply(code),
            code -> padded(code.toString(2), bits),
            code -> "0b" + code.toString(2),
            BigInteger::toString,
            code ->
                (code.testBit(bits - 1) ? code.subtract(BigInteger.TWO.pow(bits)) : code)
                    .toString(),
            code ->
                Base64.getUrlEncoder().encodeToString(HexFormat.of().parseHex(hex.apply(code))));
    for (Function<BigInteger, String> notation : notations) {
      Result matches =
          match(column("h", codes.stream().map(notation).toArray(String[]::new)), "-r0");
      assertEquals(codes.size(), matches.hasNoNote().column("hit_row").size());
      assertEquals(matches.column("query_row"), matches.column("hit_row"));
    }
  }

  private static String padded(String digits, int length) {
    return "0".repeat(length - digits.length()) + digits;
  }

  public void testHexOrDecimal() throws IOException {
    Path doubtful = input("hash-dec16.csv");
    index(doubtful, HASH).succeeds().tells("read as hex", "--bits integer");
    assertDistances(2);
    search("--value=9007199254740991").hasNoNote();
    index(doubtful, HASH, "--bits=integer").hasNoNote();
    assertDistances(54);
    assertEquals(List.of("0", "54"), search("--value=9007199254740991").column("distance"));
  }

  public void testAColumnHasOneNotation() throws IOException {
    // Alone, the first would be hex.
    index(column("h", "9007199254740991", "-1", "18446744073709551615"), HASH).hasNoNote();
    assertDistances(0, 11, 11);
    index(column("h", "-1", "-2", "18446744073709551616"), HASH).fails(1, "line 4", "as integer");
    Path cut = column("h", "a5a5a5a5a5a5a5a5", "a5a5a5a5a5a5a5a4", "5a5a5a5a5a5a5a5");
    index(cut, HASH).fails(1, "line 4", "--bits short-hex");
    index(cut, HASH, "--bits=short-hex").hasNoNote();
    assertDistances(1, 2, 3);
    index(column("h", "a5a5a5a5a5a5a5a5"), "--field=h=hamming:96").fails(1, "24 hex digits");
    index(column("h", "ACGTACGTACGTACGT"), "--field=h=hamming:96").fails(1, "line 2");
  }

  public void testMissingNumbers() throws IOException {
    index(input("r-na.csv"), "--field=p=haversine@Lat,Lon").succeeds().tells("2 rows");
    assertEquals(List.of("Oslo"), search("--value=0,0").column("Name"));
    Path partly = file("t.csv", "Name,Lat,Lon\na,n/a,10\nb,59,\nc,59,10\n");
    index(partly, "--field=p=haversine@Lat,Lon").succeeds().tells("3 rows", "line 2, column Lat");
    assertEquals(List.of("c"), search("--value=0,0").column("Name"));
    index(column("v", "NA", "NaN", "n/a", "", "\\N", "1,2,2"), VECTOR).succeeds().tells("6 rows");
    assertEquals(List.of("6"), search("--value=0,0,0").column("row"));
    index(column("h", "NA", "nan", "-1"), HASH).succeeds();
    assertEquals(List.of("64"), search("--value=0x0").column("distance"));
    index(column("name", "NA", "Nan"), "--field=name=levenshtein").succeeds();
    assertDistances(2);
  }

  public void testNullsOfADump() throws IOException {
    index(input("pg-null.tsv"), "--field=name=levenshtein").succeeds().tells("3 rows");
    assertDistances();
  }
}
