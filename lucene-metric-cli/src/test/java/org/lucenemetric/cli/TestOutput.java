package org.lucenemetric.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lucenemetric.cli.internal.output.Console;

/** CSV, distinct headings, and the choice of columns. */
public class TestOutput extends ToolTestCase {
  private static final String NAME = "--field=Name=levenshtein";

  private static List<List<String>> parse(String csv) throws IOException {
    try (CSVParser parser = CSVFormat.RFC4180.parse(new StringReader(csv))) {
      return parser.stream().map(CSVRecord::toList).toList();
    }
  }

  private String csv(Object... options) {
    return run("search", index, "--value=x", "--format=csv", options).succeeds().out();
  }

  public void testCsvIsReadBackCellForCell() throws IOException {
    for (String name : List.of("quote-out.csv", "markup.csv", "clash.csv")) {
      Path file = input(name);
      index(file, NAME).succeeds();
      List<List<String>> original = parse(Files.readString(file));
      List<List<String>> written = parse(csv());
      assertEquals(original.size(), written.size());
      assertEquals(written.get(0).size(), Set.copyOf(written.get(0)).size());
      for (List<String> row : written.subList(1, written.size())) {
        List<String> guarded =
            original.get(Integer.parseInt(row.get(1))).stream()
                .map(cell -> cell.replaceFirst("^[=+@]", "'$0"))
                .toList();
        assertEquals(guarded, row.subList(2, row.size()));
      }
    }
  }

  public void testNumbersStayNumbers() throws IOException {
    String cells = "Name\t=h\nx\t-5\nx\t+1.5e-3\nx\t-1,5\nx\t-1+1\nx\t+47 22\nx\ta;=1\nx\t\n";
    index(file("t.tsv", cells), NAME).succeeds();
    assertEquals(
        "'=h\n-5\n+1.5e-3\n\"-1,5\"\n'-1+1\n'+47 22\n\"a;=1\"\n\"\"\n", csv("--columns", "=h"));
  }

  public void testCsvOnATerminalHasNoControlCodes() throws IOException {
    index(input("markup.csv"), NAME).succeeds();
    var out = new StringWriter();
    var err = new PrintWriter(new StringWriter());
    var terminal = new Console(InputStream.nullInputStream(), out, err, 80, true);
    String[] command = {"match", index.toString(), input("markup.csv").toString(), "--format=csv"};
    assertEquals(0, Main.run(terminal, command));
    assertTrue(out.toString().contains("\\u001b[31m"));
    assertFalse(out.toString().contains("\033"));
  }

  public void testHeadingsAreDistinct() throws IOException {
    index(file("t.csv", "Name,row,row_2,distance\nAnn,7,8,far\n"), NAME).succeeds();
    assertEquals("distance,row,Name,row_3,row_2,distance_2\n3,1,Ann,7,8,far\n", csv());
    assertEquals("distance_2,distance\nfar,3\n", csv("--columns=distance_2,distance"));
  }

  public void testColumns() throws IOException {
    indexTowns();
    assertEquals("Land,distance\nCH,6\n", csv("--columns=land, distance", "-k1"));
    search("--value=x", "--columns=Nome").fails(2, "'Nome'", "distance, row, Name");
    Object[] pairs = {"duplicates", index, "-r3", "--columns=Name,distance,a_Land"};
    assertEquals(
        "a_Name,b_Name,distance,a_Land\nMünchen,Münster,3,DE\n", run(pairs, "--format=csv").out());
    assertEquals(
        "{'a_columns':{'Name':'München','Land':'DE'},'b_columns':{'Name':'Münster'},'distance':3}",
        run(pairs, "--format=json").json().get(0).toString().replace('"', '\''));
    assertEquals(
        "field,points\nName,5\n",
        run("inspect", index, "--format=csv", "--columns=field,points").out());
  }
}
