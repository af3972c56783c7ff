package org.lucenemetric.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/** A file gives the same answers however it was saved, or else a message that names the doubt. */
public class TestSavedForms extends ToolTestCase {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Object[] FIELDS = {
    "--field", "Name=levenshtein", "--field", "place=haversine@Lat,Lon"
  };
  private static final String TABS =
      TOWNS.replace(",", "\t").replace("\"Biel\t Bienne\"", "Biel, Bienne");
  private static final String SEMICOLONS = TABS.replace('\t', ';');

  private Result assertReads(String name, byte[] bytes, String... options) throws IOException {
    Result indexing = index(file(name, bytes), FIELDS, options).succeeds();
    assertHoldsTowns();
    assertMatchesTowns(match(folder.resolve(name), "--field=place", "-r0", options));
    assertMatchesTowns(match(folder.resolve(name), "--field=Name", "-r0", "--same=Name", options));
    return indexing;
  }

  /** Checks that each row was read as a query just as it was for the index. */
  private static void assertMatchesTowns(Result matches) {
    assertEquals(List.of("1", "2", "3", "4", "5"), matches.column("query_row"));
    assertEquals(List.of("1", "2", "3", "4", "5"), matches.column("hit_row"));
    assertEquals(matches.column("hit_Lon"), matches.column("query_Lon"));
  }

  private Result assertReads(String text, String... options) throws IOException {
    return assertReads("towns.csv", text.getBytes(UTF_8), options);
  }

  private void assertHoldsTowns() {
    Result swiss = search("--field", "place", "--value", "47.374,8.541", "--filter", "Land:CH");
    assertEquals(List.of("Zürich", "Biel, Bienne", "Genève"), swiss.column("Name"));
    assertEquals(List.of("2", "3", "4"), swiss.column("row"));
    assertEquals(101_150, Double.parseDouble(swiss.column("distance").get(1)), 50);
    assertEquals(
        List.of("1", "4", "5", "6", "10"),
        search("--field", "Name", "--value", "Munchen").column("distance"));
  }

  public void testUnicodeEncodings() throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      assertReads("towns.csv", ("\uFEFF" + TOWNS).getBytes(encoding));
    }
    assertReads("towns.csv", TOWNS.getBytes(UTF_16LE));
    assertReads("towns.csv", TOWNS.getBytes(UTF_16BE));
    assertReads("towns.txt", ("\uFEFF" + TABS).getBytes(UTF_16LE));
    assertReads(Normalizer.normalize(TOWNS, Normalizer.Form.NFD));
  }

  public void testWindows1252() throws IOException {
    assertReads("towns.csv", TOWNS.getBytes(WINDOWS_1252)).tells("Windows-1252", "'München'");
    index(file("towns.csv", TOWNS.getBytes(WINDOWS_1252)), FIELDS, "--encoding", "UTF-8")
        .fails(1, "line 2", "not valid UTF-8");
  }

  public void testOtherCodePagesMustBeNamed() throws IOException {
    for (String[] saved :
        new String[][] {{"windows-1251", "Москва"}, {"GBK", "北京"}, {"windows-1250", "Wrocław"}}) {
      var file = file("names.csv", ("Name\nOslo\n" + saved[1]).getBytes(saved[0]));
      index(file, "--field", "Name=levenshtein").fails(1, "line 3", "--encoding");
      index(file, "--field", "Name=levenshtein", "--encoding", saved[0]).succeeds();
      assertEquals(List.of(saved[1]), search("--value", saved[1], "-r", 0).column("Name"));
    }
  }

  public void testMixedEncodingsAreRefused() throws IOException {
    var bytes = new ByteArrayOutputStream();
    bytes.write(("Name\nGenève\n" + "Oslo\n".repeat(20_000)).getBytes(WINDOWS_1252));
    bytes.write("Zürich\n".getBytes(UTF_8));
    index(file("names.csv", bytes.toByteArray()), "--field", "Name=levenshtein")
        .fails(1, "line 20003", "line 2 ", "--encoding");
  }

  public void testLineEndsAndEmptyRows() throws IOException {
    assertReads(TOWNS.replace("\n", "\r\n"));
    assertReads(TOWNS.replace("\n", "\r").strip());
    assertReads("\n" + TOWNS.replace("\n", "\n,,,,\n  \n\n"));
  }

  public void testDelimiters() throws IOException {
    assertReads(SEMICOLONS);
    assertReads(TABS);
    assertReads(TABS.replace('\t', '|'));
    assertReads(TABS.replace('\t', '~'), "--delimiter", "~");
    assertReads(TOWNS.replace("\n", ",\n"));
    assertReads(TOWNS.replaceAll("(\\d)\n", "$1,\n"));
    assertReads(TOWNS.replaceAll(",(?! )", " , "));
    assertReads(SEMICOLONS.replaceAll("[^;\n]+", "\"$0\""));
  }

  public void testHeaders() throws IOException {
    assertReads("Towns, by size,,,\n,,,,\n" + TOWNS).tells("header is on line 3");
    assertReads("Name\n" + TOWNS);
    assertReads("sep=;\n" + SEMICOLONS);
    assertReads(TOWNS.replace("Name,Land,Lat", " NAME ,land,L at\u00A0"));
    assertReads(TOWNS.replace("Size", "\"Size\n(people)\""));
    assertReads("Name,Lat,Lon\n" + TOWNS, "--header-line", "2");
    assertReads(TOWNS.replace("Size", "LAND")).tells("LAND_5");
    index(file("towns.csv", TOWNS.replace("Size", "name")), FIELDS).fails(1, "two columns");
  }

  public void testDecimalCommasInPlaces() throws IOException {
    assertReads(SEMICOLONS.replace('.', ','));
    assertReads(TOWNS.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\""));
    index(file("one.csv", "id;at\n1;47,374 8,541\n2;47,374, 8,541"), "--field", "at=haversine")
        .succeeds();
    assertEquals(List.of("0", "0"), search("--value", "47,374;8,541").column("distance"));
  }

  public void testDecimalCommasInVectors() throws IOException {
    Object[] field = {"--field", "v=manhattan:2@x,y"};
    index(file("v.csv", "x;y\n1,250;2\n1\u00A0000,5;0,5\n"), field).succeeds();
    assertEquals(List.of("3.25", "1001"), search("--value", "0,0").column("distance"));

    var unclear = file("v.csv", "x,y\n\"1,250\",2\n");
    index(unclear, field).fails(1, "line 2, column x", "'1,250'", "--decimal");
    index(unclear, field, "--decimal", "point").succeeds();
    assertEquals(List.of("1252"), search("--value", "0,0").column("distance"));

    var thousands = file("v.csv", "x;y\n1,5;0\n2.000;0\n");
    index(thousands, field).fails(1, "line 3, column x", "--decimal");
    index(thousands, field, "--decimal", "comma").succeeds();
    assertEquals(List.of("1.5", "2000"), search("--value", "0,0").column("distance"));
  }

  public void testPointsAmongSemicolonsMayMarkThousands() throws IOException {
    var sizes = file("sizes.csv", "Name;Size\na;12.000\nb;900\n");
    index(sizes, "--field=Size=euclidean:1").fails(1, "line 2", "'12.000'", "--decimal");

    Object[] large = {"--value=a", "--filter=Size:[1000 TO *]"};
    index(sizes, "--field=Name=levenshtein").succeeds();
    search(large).fails(1, "column Size", "'12.000'", "--decimal");
    index(sizes, "--field=Name=levenshtein", "--decimal=comma").succeeds();
    assertEquals(List.of("a"), search(large).column("Name"));

    index(file("x.csv", "Name;x\na;0.5\nb;1.250\n"), "--field=x=euclidean:1").succeeds();
    assertEquals(List.of("0.5", "1.25"), search("--value=0").column("distance"));
  }

  public void testQuotesInTsv() throws IOException {
    assertReads(TABS.replace("Biel, Bienne", "\"Biel, Bienne\"")).tells("--no-quotes");
    var titles = file("t.tsv", "id\ttitle\n1\t\"Go\" board\n2\t\"ab\n3\t\"a\"\n");
    index(titles, "--field", "title=levenshtein").succeeds();
    assertEquals(List.of("\"ab", "\"a\"", "\"Go\" board"), search("--value", "").column("title"));
  }

  public void testGzip() throws IOException {
    byte[] packed = gzip(TOWNS);
    assertReads("TOWNS.CSV.GZ", packed);
    index(file("cut.csv.gz", Arrays.copyOf(packed, packed.length - 20)), FIELDS)
        .fails(1, "cut.csv.gz cannot be read");
  }

  public void testGzippedPartsOnStandardInput() throws IOException {
    int cut = TOWNS.indexOf("Genève");
    var pipe =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip(TOWNS.substring(0, cut))),
            new ByteArrayInputStream(gzip(TOWNS.substring(cut))));
    runWith(pipe, 0, "index", "-", index, FIELDS).succeeds();
    assertHoldsTowns();
  }

  public void testJson() throws IOException {
    String lines =
        """
        {"Name": "München", "Land": "DE", "Lat": 48.137, "Lon": 11.575}
        {"lon": 8.541, "lat": 47.374, "land": "CH", "name": "Z\\u00fcrich"}
        {"Name": "Biel, Bienne", "Land": "CH", "Lat": "47,137", "Lon": 7247e-3, "Size": null}
        {"Name": "Genève", "Land": ["CH", "GE"], "Lat": 46.204, "Lon": 6.143}
        {"Name": "Münster", "Land": "DE", "Lat": 51.961, "Lon": 7.626, "more": {"a": [{}]}}
        """;
    assertReads("towns.jsonl", lines.getBytes(UTF_8));
    assertReads("towns", ("\uFEFF" + lines.replace("\n", "\r\n\r\n")).getBytes(UTF_16LE));
    assertReads("towns.json", ("[" + lines.strip().replace("\n", ",\n") + "]").getBytes(UTF_8));
  }

  public void testWorkbookIsRefused() throws IOException {
    index(file("towns.xlsx", "PK\3\4..."), FIELDS).fails(1, "save it as CSV");
  }

  private static byte[] gzip(String text) throws IOException {
    return gzip(text.getBytes(UTF_8));
  }
}
