package org.lucenemetric.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

public class TestIndexCommand extends ToolTestCase {
  private static final Object[] NAME = {"--field", "Name=levenshtein"};
  private static final Object[] PLACE = {"--field", "place=haversine@Lat,Lon"};

  public void testOneValueALine() throws IOException {
    index(file("words.txt", "lamp \n\nName\n\"a, b\"\n"), NAME).succeeds().tells("3 rows");
    assertEquals(List.of("lamp", "Name", "\"a, b\""), search("--value", "lamp").column("Name"));

    index(file("points.txt", "3,4\n0,1\n6,8\n"), "--field", "v=euclidean:2").succeeds();
    assertEquals(List.of("1", "5", "10"), search("--value", "0,0").column("distance"));
  }

  public void testTableIsNotMistakenForValues() throws IOException {
    Path towns = file("towns.txt", TOWNS);
    index(towns, "--field", "Nome=levenshtein").fails(2, "'Nome'", "--input-format lines");
    index(towns, "--field", "Nome=levenshtein", "--input-format", "lines").tells("6 rows");
  }

  public void testJsonLists() throws IOException {
    String rows =
        """
        {"Name": ["Trondheim", "Nidaros"], "v": [3, 4], "tags": ["a b", "c"], "at": {"xy": [10, 63]}}
        {"Name": "Oslo", "v": [[9, 9], [0, 1]], "tags": []}
        {"Name": [], "v": []}
        """;
    Path file = file("rows.jsonl", rows);
    Object[] lists = {"--field", "v=euclidean:2", "--field", "tags=jaccard"};
    index(file, NAME, lists, "--field", "place=haversine@at.xy.1,at.xy.0").succeeds();
    assertEquals(List.of("1"), search("--field=Name", "--value=Nidaros", "-r0").column("row"));
    assertEquals(List.of("1", "5"), search("--field=v", "--value=0,0").column("distance"));
    assertEquals(List.of("0.5", "1"), search("--field=tags", "--value=c").column("distance"));
    assertEquals(List.of("0"), search("--field=place", "--value=63,10").column("distance"));
    assertEquals(List.of("1"), search("--field=v", "--value=0,0", "--filter=tags:c").column("row"));
    index(file, NAME, "--field=v=damerau@Name").fails(2, "'v' is a column already");
    index(file, "--field", "at.xy=haversine").fails(1, "line 1", "@at.xy.1,at.xy.0");
  }

  public void testEmptyCellIsNoValue() throws IOException {
    index(file("t.csv", "Name,Lat,Lon\n,1,2\nOslo,,\n"), NAME, PLACE).succeeds().tells("2 rows");
    assertEquals(List.of("2"), search("--field=Name", "--value=x").column("row"));
    assertEquals(List.of("1"), search("--field=place", "--value=0,0").column("row"));
  }

  public void testValueTooLongForATerm() throws IOException {
    String text = "x".repeat(40_000);
    Path file = file("t.csv", "Name,Text\nBodø,short\nOslo," + text + "\n");
    index(file, NAME).succeeds();
    assertEquals(List.of("Oslo"), search("--value=x", "--filter", "Text:" + text).column("Name"));
    index(file, "--field", "Text=levenshtein").fails(1, "line 3, column Text");
  }

  public void testBadRowsAreNamedOrSkipped() throws IOException {
    Map<String, String> causes =
        Map.of(
            "Oslo,NO,north,10,1",
            "line 9, column Lat: 'north' is not a number",
            "Oslo,NO,159,10,1",
            "line 9, column Lat,Lon: ",
            "Oslo,NO,59",
            "line 9, column Lon: the row ends",
            "Oslo,1,NO,59,10,",
            "line 9: the row has 6 cells, but those above have 5",
            "Oslo,NO,59,9,10,1",
            "the row has 6 cells",
            "\"Oslo\",\"NO,59,10,1",
            "line 9, column Land: a quote",
            "Name,Land,Lat,Lon,Size",
            "line 9: the row repeats the header");
    for (var bad : causes.entrySet()) {
      Path file = file("t.csv", TOWNS + "\"Two\nlines\",,1,1,\n" + bad.getKey() + "\nEnd,,0,0,\n");
      index(file, PLACE).fails(1, file.toString(), bad.getValue());
      index(file, PLACE, "--skip-bad-rows").succeeds().tells("7 rows", "skipped 1 bad row.");
    }
  }

  public void testBadJson() throws IOException {
    Path file =
        file("t.jsonl", "{\"Name\": \"a\"}\n{\"Name\": b}\n7\n{\"Name\": \"c\"\n{\"Name\": [\n");
    index(file, NAME).fails(1, "line 2, column Name: not valid JSON");
    index(file, NAME, "--skip-bad-rows").succeeds().tells("1 row ", "skipped 4 bad rows");
    index(file("t.jsonl", "{\"Nom\": 1}"), NAME).fails(2, "no column 'Name'", "Nom");
  }

  public void testFilesWithNothingToIndex() throws IOException {
    index(file("t.csv", ""), NAME).fails(1, "is empty");
    index(file("t.csv", "Name,Land\n"), NAME).fails(1, "no rows");
    index(file("t.csv", "Name,Land\n,CH\n"), NAME).fails(1, "no values in column Name");
    index(file("t.csv", "Title\n" + TOWNS), "--field=x=damerau").fails(2, "line 2 has: Name, Land");
    index(file("t.csv", TOWNS), "--field=Lat,Lon=haversine").fails(2, "haversine@Lat,Lon");
    index(folder.resolve("absent.csv"), NAME).fails(1, "absent.csv: no such file");
    index(folder, NAME).fails(1, "is a folder");
    assertFalse(Files.exists(index));
  }

  public void testIndexIsNeverLostOrReplacedUnasked() throws IOException {
    indexTowns();
    Map<Path, String> before = contents();
    Path other = file("other.csv", "Name,Lat,Lon\n" + "Oslo,59,10\n".repeat(500) + "Bodø,x,y\n");
    run("index", other, index, NAME).fails(1, "--replace");
    index(other, PLACE).fails(1, "line 502");
    assertEquals(before, contents());

    index(other, NAME).succeeds();
    assertEquals(
        List.of("Oslo"), search("--value=Zürich", "-k1", "--filter=Lat:59").column("Name"));
  }

  public void testFolderWithOtherFilesIsLeftAlone() throws IOException {
    Path towns = file("towns.csv", TOWNS);
    Files.writeString(Files.createDirectory(index).resolve("_notes.txt"), "mine");
    index(towns, NAME).fails(1, "holds other files");
    assertEquals("mine", Files.readString(index.resolve("_notes.txt")));
    run("index", towns, towns, NAME).fails(2, "is a file");
  }

  public void testTerminalIsLeftClean() throws IOException {
    Path towns = file("towns.csv", TOWNS);
    Result result =
        runWith(InputStream.nullInputStream(), 80, "index", towns, index, NAME).succeeds();
    assertTrue(result.err(), result.err().matches("(?s).*\r\033\\[KIndexed 5 rows[^\r]*\n"));
    assertTrue(index(towns, NAME).err().matches("Indexed 5 rows.*\n"));
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(index)) {
      for (Path file : files.toList()) {
        contents.put(file, Arrays.toString(Files.readAllBytes(file)));
      }
    }
    return contents;
  }
}
