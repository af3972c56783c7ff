package org.lucenemetric.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

public class TestReport extends LuceneTestCase {
  private static final Report REPORT =
      new Report(
          List.of(
              Row.in(Table.TEXTS).with("Workload", "a|b $1").with("Time", "12 us"),
              Row.in(Table.TEXTS).with("Workload", "c").with("Time", "1,200 ms"),
              Row.in(Table.LAYOUTS, "Words:").with("Layout", "x"),
              Row.in(Table.LAYOUTS, "Cities:").with("Layout", "y"),
              Row.in(Table.LAYOUTS, "Words:").with("Layout", "z"),
              standing("words-r2", 9, "a < b & c", 100, Standing.Kind.LUCENE),
              standing("words-r2", 9, "d", 0.1, Standing.Kind.SPECIALIST)));

  public void testFillsOnlyItsOwnMarkers() throws IOException {
    Path root = checkout();
    Path readme = root.resolve("README.md");
    Files.writeString(readme, "before\n" + marked("texts", "old\n") + marked("solr", "kept\n"));
    String table =
        """

        | Workload |     Time |
        |----------|---------:|
        | a\\|b $1  |    12 us |
        | c        | 1,200 ms |

        """;
    for (int run = 0; run < 2; run++) {
      REPORT.publish(root);
      assertEquals(
          "before\n" + marked("texts", table) + marked("solr", "kept\n"), Files.readString(readme));
    }
    assertFalse(Files.exists(root.resolve("docs/layouts.md")));
  }

  public void testCaptionsSplitATable() {
    assertEquals(
        """

        ## layouts

        Words:

        | Layout |
        |--------|
        | x      |
        | z      |

        Cities:

        | Layout |
        |--------|
        | y      |
        """,
        REPORT.text());
  }

  public void testOldFiguresDoNotOutliveARun() throws IOException {
    Path root = checkout();
    Path page = root.resolve("docs/performance.md");
    Files.writeString(page, marked("costs", "old\n") + marked("skipped", "old\n"));
    REPORT.publish(root);
    assertEquals(
        marked("costs", "\nNot measured.\n\n") + marked("skipped", "\nNone.\n\n"),
        Files.readString(page));
  }

  public void testUnclosedMarkerChangesNothing() throws IOException {
    Path root = checkout();
    Files.writeString(root.resolve("README.md"), marked("texts", "old\n"));
    Files.writeString(root.resolve("docs/layouts.md"), "<!-- benchmark:layouts -->\nprose\n");
    Exception e = expectThrows(IllegalArgumentException.class, () -> REPORT.publish(root));
    assertTrue(e.getMessage(), e.getMessage().startsWith("docs/layouts.md has"));
    assertEquals(marked("texts", "old\n"), Files.readString(root.resolve("README.md")));
  }

  public void testBarsGrowFromParityOnALogScale() throws Exception {
    Path root = checkout();
    REPORT.publish(root);
    Document svg;
    try (var in = Files.newInputStream(root.resolve("docs/speedup.svg"))) {
      svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(in);
    }
    assertTrue(svg.getDocumentElement().getTextContent().contains("a < b & c"));
    NodeList boxes = svg.getElementsByTagName("rect");
    Element hundredfold = (Element) boxes.item(boxes.getLength() - 2);
    Element tenth = (Element) boxes.item(boxes.getLength() - 1);
    assertEquals("lucene", hundredfold.getAttribute("class"));
    assertEquals("specialist", tenth.getAttribute("class"));
    assertEquals(2 * size(tenth, "width"), size(hundredfold, "width"), 0.2);
    assertEquals(size(tenth, "x") + size(tenth, "width"), size(hundredfold, "x"), 0.2);
  }

  public void testHeadlinesShowTheRivalOfEachKindThatDidBest() throws IOException {
    Path readme = checkout().resolve("README.md");
    Files.writeString(readme, marked("headline", ""));
    new Report(
            List.of(
                standing("glosses-k10", 10, "graph", 0.1, Standing.Kind.LUCENE),
                standing("glosses-k10", 9, "scan", 8, Standing.Kind.SPECIALIST),
                standing("unchosen", 9, "scan", 50, Standing.Kind.SPECIALIST),
                standing("glosses-k10", 9, "graph", 0.25, Standing.Kind.LUCENE),
                standing("glosses-k10", 9, "tool", 6, Standing.Kind.SPECIALIST)))
        .publish(readme.getParent());
    assertEquals(
        List.of(
            "The 10 nearest embeddings|1|1 ns|0.25× graph|6× tool",
            "The 10 nearest embeddings, on Lucene 10|1|1 ns|0.1× graph|-"),
        Files.readAllLines(readme).stream()
            .filter(line -> line.contains("×"))
            .map(line -> line.replaceAll(" *\\| *", "|").replaceAll("^\\||\\|$", ""))
            .toList());
  }

  public void testEmptyColumnIsLeftOut() {
    Row row = Row.in(Table.SCORES).with("Race", "a").with("Target", "").with("Hits", "b");
    assertTrue(Markdown.tables(List.of(row)).startsWith("| Race | Hits |\n"));
  }

  public void testRowSurvivesAsALine() {
    Row row = Row.in(Table.SCORES).with("Target", "").with("Verdict", "met").with("Calls", "");
    assertEquals(row, Row.parse(row.toLine()));
  }

  public void testUnits() {
    assertEquals("0.67", Units.number(0.67));
    assertEquals("12.3", Units.number(12.345));
    assertEquals("632,075", Units.number(632_075));
    assertEquals("0.25×", Units.ratio(0.251));
    assertEquals("410×", Units.ratio(406));
    assertEquals("999 us", Units.time(999_400));
    assertEquals("1 ms", Units.time(999_600));
    assertEquals("69.1 s", Units.time(69.1e9));
    assertEquals("188 MB", Units.bytes(188_160_000));
  }

  private static Row standing(
      String race, int lucene, String rival, double timesFaster, Standing.Kind kind) {
    return new Standing(race, lucene, 1, 1, rival, timesFaster, kind).toRow();
  }

  private static Path checkout() throws IOException {
    Path root = createTempDir();
    Files.createDirectory(root.resolve("docs"));
    return root;
  }

  private static String marked(String name, String body) {
    return "<!-- benchmark:" + name + " -->\n" + body + "<!-- /benchmark:" + name + " -->\n";
  }

  private static double size(Element box, String attribute) {
    return Double.parseDouble(box.getAttribute(attribute));
  }
}
